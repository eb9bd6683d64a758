import { type Subcommand, UsageError } from './command.js';

export const subcommand: Subcommand = {
  usage: '[options]',
  description: 'Not built yet.',
  flags: {},
  examples: [],
  run: () => Promise.reject(new UsageError('image is not built yet.')),
};
