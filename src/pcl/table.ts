import { type Command, KEY_COUNT, keyOf } from '../scan/command.js';
import { BARCODE_COMMANDS } from './barcode.js';
import type { CommandRow } from './command.js';
import { CURSOR_COMMANDS } from './cursor.js';
import { FONT_COMMANDS } from './font.js';
import { HPGL_COMMANDS } from './hpgl.js';
import { MACRO_COMMANDS } from './macro.js';
import { MARGIN_COMMANDS } from './margins.js';
import { PAGE_COMMANDS } from './page.js';
import { PATTERN_COMMANDS } from './pattern.js';
import { RASTER_COMMANDS } from './raster.js';
import { RULE_COMMANDS } from './rule.js';
import { SOFT_FONT_COMMANDS } from './soft-font.js';
import { TEXT_COMMANDS } from './text.js';

/** These change no dot on a label printer. */
const IGNORED_COMMANDS = Object.entries({
  '&lP': 'Page length',
  '&lG': 'Output bin',
  '&lM': 'Media type',
  '&lT': 'Job separation',
  '&bW': 'Network configuration',
  '&kW': 'Head direction',
  '&rF': 'Flush pages',
  '*lR': 'Pixel placement',
  '*oM': 'Print quality',
  '*oW': 'Driver configuration',
  '*tJ': 'Render algorithm',
  '*cK': 'HP-GL/2 plot width',
  '*cL': 'HP-GL/2 plot height',
  '*cT': 'HP-GL/2 picture frame anchor',
  '*cX': 'HP-GL/2 picture frame width',
  '*cY': 'HP-GL/2 picture frame height',
  Z: 'Display functions off',
}).map(([code, name]): CommandRow => ({ code, name, keepsRaster: true }));

/** Every PCL command that the printer knows, by family. */
export const COMMAND_FAMILIES: Readonly<Record<string, readonly CommandRow[]>> = {
  'Job and page': PAGE_COMMANDS,
  'Margins and spacing': MARGIN_COMMANDS,
  Cursor: CURSOR_COMMANDS,
  Text: TEXT_COMMANDS,
  'Font selection': FONT_COMMANDS,
  'Soft fonts': SOFT_FONT_COMMANDS,
  Rules: RULE_COMMANDS,
  Patterns: PATTERN_COMMANDS,
  Rasters: RASTER_COMMANDS,
  Macros: MACRO_COMMANDS,
  Barcodes: BARCODE_COMMANDS,
  'HP-GL/2': HPGL_COMMANDS,
  'Accepted and ignored': IGNORED_COMMANDS,
};

/** Every row starts from one literal, so that dispatch meets objects of one shape. A spread would not ensure that. */
const blankRow = (): CommandRow => ({
  code: '',
  name: '',
  unit: undefined,
  values: undefined,
  meaning: undefined,
  run: undefined,
  prepare: undefined,
  keepsRaster: false,
  takesPartialData: false,
});

const uniform = (row: CommandRow): CommandRow => Object.assign(blankRow(), row);

const ROWS = [undefined, ...Object.values(COMMAND_FAMILIES).flat().map(uniform)];
const ROW_OF_KEY = new Uint16Array(KEY_COUNT);
ROWS.forEach((row, index) => row && (ROW_OF_KEY[keyOf(row.code)] = index));

export const rowOf = ({ key }: Command): CommandRow | undefined => ROWS[ROW_OF_KEY[key]];
