import type { CommandRow } from './command.js';

export const SOFT_FONT_COMMANDS: readonly CommandRow[] = [];
