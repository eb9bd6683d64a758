/** Every PJL variable: the guide's Table 14, and RESOLUTION. */
import type { Model } from '../label/model.js';
import { SYMBOL_SETS } from '../text/symbol-sets.js';
import { decimal, measure, OFF_ON, oneOf, text, whole, type Value, type VariableDomain } from './domain.js';

/** The guide's footnotes that change how a variable behaves, by their numbers. */
export const Note = {
  /** Read back only with `LPARM : PCL`. */
  pcl: 1,
  /** Changed only in a job with SECURITY. */
  secured: 4,
  /** Kept in a media file. */
  media: 6,
  /** Meant to be sent with each job, by SET. */
  perJob: 7,
} as const;

type PerModel<T> = T | ((model: Model) => T);

export interface Variable {
  readonly name: string;
  readonly domain: PerModel<VariableDomain>;
  readonly factory: PerModel<Value>;
  readonly notes: readonly number[];
  readonly about: string;
}

const row = (
  name: string,
  domain: PerModel<VariableDomain>,
  factory: PerModel<Value>,
  notes: number[],
  about: string,
): Variable => ({ name, domain, factory, notes, about });

/** The greatest speeds of Appendix B, in 0.1 in/s. Where its figure is lost, Table 14's 80 stands in. */
const TOP_SPEEDS: Record<string, { print: number; feed: number } | undefined> = {
  p1115: { print: 80, feed: 80 },
  p1115s: { print: 80, feed: 80 },
  w1110: { print: 80, feed: 80 },
  p1120n: { print: 80, feed: 100 },
  'h-8308p': { print: 80, feed: 100 },
  p1125: { print: 100, feed: 120 },
  p1725: { print: 100, feed: 120 },
};
const topSpeeds = (model: Model) => TOP_SPEEDS[model.id] ?? { print: 100, feed: 120 };
const printSpeeds = (model: Model) => whole(20, topSpeeds(model).print);
const feedSpeeds = (least: number) => (model: Model) => whole(least, topSpeeds(model).feed);

/** In the order of their quarter turns. */
export const ORIENTATIONS = ['PORTRAIT', 'LANDSCAPE', 'RPORTRAIT', 'RLANDSCAPE'];
const LEAST_SIZE = 72;
const widths = (model: Model) => measure(LEAST_SIZE, model.greatestWidth);
const plusOrMinus = (most: number) => whole(-most, most);
const BYTE = whole(0, 255);
const BUZZERS = oneOf(['DISABLE', 'SOUND1', 'SOUND2']);
const SENSOR_TYPES = oneOf(['NONE', 'GAP', 'MARKTOPSIDE', 'MARKUNDERSIDE', 'NOTCH']);
// The guide spells it NORERPINT.
const RECOVERIES = oneOf(['REPRINT', 'NOREPRINT'], new Map([['NORERPINT', 'NOREPRINT']]));
const SIGNAL_TYPES = oneOf(['LOW', 'HIGH', 'LOWPULSE', 'HIGHPULSE']);
/** What pins 1 to 8 carry as the printer leaves the factory. */
const SIGNALS = ['SOP', 'REPRINT', 'SLEW', 'PAUSE', 'EOP', 'READY', 'MEDIALOW', 'SERVICE'];
const SIGNAL_NAMES = oneOf([...SIGNALS, 'NONE']);

const WORD = whole(0, 0xffff);
/** Bits 8 to 15 are fixed at 1. */
const PIN_DIRECTIONS: VariableDomain<number> = {
  ...WORD,
  parse(written) {
    const pins = WORD.parse(written);
    return pins === undefined ? undefined : pins | 0xff00;
  },
};

const leftAndRight = (name: string, domain: VariableDomain, factory: number, about: string) =>
  ['left', 'right'].map((side) => row(name + side.toUpperCase(), domain, factory, [4], `${about}, ${side}`));

// prettier-ignore
export const VARIABLES: readonly Variable[] = [
  row('HEAT', whole(1, 30), 4, [6, 7], 'heat of the print head'),
  row('HEATBALANCE', whole(1, 10), 7, [6, 7], 'heat at leading edges'),
  row('HEADPRESSURE', whole(1, 10), 7, [6], 'pressure of the print head'),
  row('PAPERSENSORTYPE', SENSOR_TYPES, 'GAP', [6], 'what marks the top of a label'),
  row('PAPERSENSORSIDE', oneOf(['INSIDE', 'OUTSIDE']), 'OUTSIDE', [6], 'media sensor in use'),
  row('RIBBON', oneOf(['NONE', 'INSIDE', 'OUTSIDE']), 'INSIDE', [6], 'coated side of the ribbon'),
  row('RIBBONLOWDIAMETER', whole(100, 2000), 1380, [], 'diameter of a low ribbon, in 0.001 in'),
  row('RIBBONTENSIONF', whole(1, 30), 20, [6], 'front ribbon tension'),
  row('RIBBONTENSIONR', whole(1, 20), 15, [6], 'rear ribbon tension'),
  row('REWINDTENSION', whole(1, 20), 11, [6], 'rewinder tension'),
  row('SETUPFILE', text(255), '', [], 'name of the setup last loaded'),
  row('PAPERID', text(32), 'X+40', [6], 'paper code'),
  row('RIBBONID', text(32), 'Y+20', [6], 'ribbon code'),
  row('GAPMARKOFFSET', plusOrMinus(600), 0, [6], 'offset of the gap or mark, in dots'),
  row('GAPMARKNOISE', whole(0, 600), 0, [6], 'shortest gap or mark, in dots'),
  row('NUMBEROFFORMS', whole(0, 10000), 0, [6], 'labels on a roll'),
  row('FORMLENGTH', measure(0, 99), 4, [6], 'length of the labels on the roll, in inches'),
  row('RIBBONLENGTH', whole(0, 1000), 0, [6], 'length of the ribbon, in metres'),
  row('KEYPROMPT', OFF_ON, 'OFF', [], 'prompt for each label'),
  row('CUTTER', oneOf(['OFF', 'ON', 'PERLABEL']), 'OFF', [7, 10], 'cutter'),
  row('CUTBYCOUNT', whole(0, 32767), 1, [7, 10], 'labels between cuts'),
  row('REWINDER', oneOf(['OFF', 'CLOCKWISE', 'COUNTERCLOCKWISE']), 'OFF', [], 'rewinder'),
  row('PRESENTSENSOR', OFF_ON, 'OFF', [], 'wait for each label to be taken'),
  row('ERRORBUZZER', BUZZERS, 'DISABLE', [], 'sound of an error'),
  row('WARNINGBUZZER', BUZZERS, 'DISABLE', [], 'sound of a warning'),
  row('PRINTSPEED', printSpeeds, 60, [6, 7, 9], 'print speed, in 0.1 in/s'),
  row('FEEDSPEED', feedSpeeds(0), 0, [9], 'feed speed, in 0.1 in/s (0 is automatic)'),
  row('REVERSESPEED', whole(0, 50), 0, [9], 'reverse speed, in 0.1 in/s (0 is automatic)'),
  row('RETRACTTIMEOUT', whole(0, 1000), 0, [], 'seconds until a presented label is drawn back'),
  row('RETRACTDELAY', whole(10, 1000), 70, [], 'delay before drawing back, in ms'),
  row('LABELPRESENTDIST', measure(0, 2880), 0, [], 'present distance, in decipoints (0 is automatic)'),
  row('PAPERLOWWARNING', OFF_ON, 'OFF', [], 'warning of low paper'),
  row('PAPEROUTWARNING', OFF_ON, 'ON', [], 'warning of no paper'),
  row('COVEROPENWARNING', OFF_ON, 'ON', [], 'warning of an open cover'),
  row('AUTOLOAD', OFF_ON, 'ON', [], 'automatic media loading'),
  row('AUTOOPTIONDETECT', OFF_ON, 'ON', [], 'automatic detection of options'),
  row('PAPERCHANGEWARNING', OFF_ON, 'OFF', [], 'warning of changed paper'),
  row('REWINDERFULLWARNING', OFF_ON, 'ON', [], 'warning of a full rewinder'),
  row('AUTOCALIBRATE', OFF_ON, 'ON', [], 'automatic calibration'),
  row('AUTOPRESENTDIST', OFF_ON, 'ON', [], 'automatic present distance'),
  row('AUTOTENSION', OFF_ON, 'ON', [6], 'automatic tension'),
  row('AUTOPRESSURE', OFF_ON, 'ON', [6], 'automatic head pressure'),
  row('AUTOMEDIAGLOBAL', OFF_ON, 'ON', [6], 'automatic media settings'),
  row('AUTOSPEEDADJUST', OFF_ON, 'ON', [], 'automatic speed'),
  row('RESOLUTION', (model) => oneOf(model.resolutions), (model) => model.resolutions[0], [7], 'dots an inch'),
  row('PAPERLENGTH', measure(LEAST_SIZE, 71280), (model) => model.defaultLength, [7], 'label length, in decipoints'),
  row('PAPERWIDTH', widths, (model) => model.defaultWidth, [7, 8, 11], 'label width, in decipoints'),
  row('HORIZONTALOFFSET', measure(0, 2800), 0, [7], 'shift to the right, in decipoints'),
  row('VERTICALOFFSET', measure(0, 7200), 0, [7], 'shift down, in decipoints'),
  row('ORIENTATION', oneOf(ORIENTATIONS), 'PORTRAIT', [7], 'orientation'),
  row('RASTERMODE', oneOf(['TRANSPARENT', 'OPAQUE']), 'TRANSPARENT', [7], 'whether white raster dots erase'),
  row('FONTNUMBER', whole(0, 62), 23, [1], 'default font'),
  row('PITCH', decimal(0.44, 99.99, 100), 10, [1], 'default pitch'),
  row('PTSIZE', decimal(4, 999.75, 4), 12, [1], 'default point size'),
  row('SYMSET', oneOf(SYMBOL_SETS.map((set) => set.pjl)), 'PC8', [1], 'default symbol set'),
  row('PRINTTRUNCATION', OFF_ON, 'ON', [7], 'truncation of a long image'),
  row('PRINTONGAP', OFF_ON, 'OFF', [], 'printing over the gap'),
  row('DARKNESS', plusOrMinus(20), 0, [7], 'darkness'),
  row('SHARPNESS', plusOrMinus(10), 0, [4, 7], 'sharpness'),
  row('VERTICALADJ', plusOrMinus(100), 0, [4], 'shift down, in dots'),
  row('HORIZONTALADJ', plusOrMinus(100), 0, [4], 'shift to the right, in dots'),
  row('PRESENTDISTANCEADJ', plusOrMinus(100), 0, [4], 'trim of the present distance, in dots'),
  row('CUTDISTANCEADJ', plusOrMinus(100), 0, [4], 'trim of the cut distance, in dots'),
  row('HEADPRESSUREADJ', plusOrMinus(9), 0, [4], 'trim of the head pressure'),
  row('RIBBONTENSIONFADJ', plusOrMinus(10), 0, [4], 'trim of the front ribbon tension'),
  row('RIBBONTENSIONRADJ', plusOrMinus(10), 0, [4], 'trim of the rear ribbon tension'),
  row('REWINDTENSIONADJ', plusOrMinus(10), 0, [4], 'trim of the rewinder tension'),
  ...leftAndRight('PAPERTRANS', BYTE, 128, 'light through paper'),
  ...leftAndRight('PAPERREFLUP', BYTE, 128, 'upper reflection from paper'),
  ...leftAndRight('PAPERREFLDOWN', BYTE, 128, 'lower reflection from paper'),
  ...leftAndRight('GAPTRANS', BYTE, 128, 'light through a gap'),
  ...leftAndRight('MARKREFLUP', BYTE, 128, 'upper reflection from a mark'),
  ...leftAndRight('MARKREFLDOWN', BYTE, 128, 'lower reflection from a mark'),
  ...leftAndRight('TRANSCURRENT', whole(0, 32), 16, 'current of the gap sensor'),
  ...leftAndRight('REFLCURRENTUP', whole(0, 32), 16, 'current of the upper mark sensor'),
  ...leftAndRight('REFLCURRENTDOWN', whole(0, 32), 16, 'current of the lower mark sensor'),
  row('AUTOLOADEMPTY', BYTE, 128, [], 'level of the empty load sensor'),
  row('AUTOLOADCURRENT', whole(0, 15), 8, [], 'current of the load sensor'),
  row('TOFGAIN', whole(0, 7), 4, [], 'gain of the top-of-form sensor'),
  row('FRONTPANELUNITS', oneOf(['IMPERIAL', 'METRIC']), 'IMPERIAL', [], 'units on the front panel'),
  row('TIMEONFRONTPANEL', OFF_ON, 'OFF', [], 'clock on the front panel'),
  row('MAINTENANCEALARMDIST', whole(0, 1000), 0, [], 'distance between cleanings, in 1000 in'),
  row('ERRORRECOVERY', RECOVERIES, 'REPRINT', [], 'what follows an error'),
  row('PASSWORD', WORD, 0, [], 'password for changing defaults (0 is none)'),
  row('TIMEOUT', whole(0, 300), 15, [], 'idle seconds that end a job (0 is never)'),
  row('COPIES', whole(1, 9999), 1, [7], 'copies of each label'),
  row('PORTNUMBER', WORD, 9100, [], 'TCP port for raw printing'),
  row('DISKLOCK', OFF_ON, 'OFF', [], 'read-only disk'),
  row('GPIO', oneOf(['OFF', 'MODE1']), 'OFF', [], 'applicator port'),
  row('HEXTRANSFERMODE', OFF_ON, 'OFF', [], 'hex runs between &% and $'),
  row('ECHO', OFF_ON, 'OFF', [], 'file capture'),
  ...SIGNALS.map((_, pin) => row(`GPIOSIGNALTYPE${pin + 1}`, SIGNAL_TYPES, 'LOW', [], `active level of pin ${pin + 1}`)),
  ...SIGNALS.map((signal, pin) => row(`GPIOSIGNALNAME${pin + 1}`, SIGNAL_NAMES, signal, [], `signal on pin ${pin + 1}`)),
  row('GPIOPULSEWIDTH', whole(1, 2000), 1000, [], 'length of a pulse, in ms'),
  row('GPIOIOCONFIG', PIN_DIRECTIONS, 65295, [5], 'input pins, one bit each'),
  row('SLEWSPEED', feedSpeeds(20), 80, [], 'slew speed, in 0.1 in/s'),
];

/** Second names, which share the value of the first. */
export const ALIASES: Readonly<Record<string, string>> = { PAUSEMODE: 'KEYPROMPT', CONTRAST: 'SHARPNESS' };

const BY_NAME = new Map(VARIABLES.map((variable) => [variable.name, variable]));
for (const [alias, name] of Object.entries(ALIASES)) BY_NAME.set(alias, BY_NAME.get(name)!);

export const VARIABLE_NAMES = [...BY_NAME.keys()];

export const findVariable = (name: string): Variable | undefined => BY_NAME.get(name);

export const domainOf = ({ domain }: Variable, model: Model): VariableDomain =>
  typeof domain === 'function' ? domain(model) : domain;

export const factoryOf = ({ factory }: Variable, model: Model): Value =>
  typeof factory === 'function' ? factory(model) : factory;

/** A value as a reply or a report gives it, which never gives the password away. */
export function showValue(variable: Variable, value: Value, model: Model): string {
  if (variable.name === 'PASSWORD') return value === 0 ? 'DISABLED' : 'ENABLED';
  return domainOf(variable, model).format(value);
}
