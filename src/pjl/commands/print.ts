/** The PERFORM actions that print reports and test patterns. */
import { fromLatin1 } from '../../label/bytes.js';
import type { Call } from '../call.js';
import { whole } from '../domain.js';
import { fontList, selectionOf } from '../font-list.js';
import { areaOf, densityPattern, jobOf, qualityLabel, report } from '../printouts.js';
import type { Area, Printout, ReportLine } from '../printouts.js';
import { printHeadInfo, sensors, systemInfo, systemStatus, type Readings } from '../readings.js';
import type { Stream } from '../stream.js';
import { showValue, VARIABLES } from '../variables.js';
import { withValue, type Action, type Actions } from './actions.js';

function print(stream: Stream, call: Call, lay: (area: Area) => Printout, copies = 1): void {
  const printout = lay(areaOf(stream.environment.settings, stream.device.model));
  stream.reportPages += printout.length;
  stream.host.printFile(fromLatin1(jobOf(printout, copies)), call.span);
}

const reportOf = (title: string, about: string, lines: (stream: Stream) => ReportLine[]): Action => ({
  about: `prints ${about}`,
  run: (stream, call) => print(stream, call, (area) => report(title, lines(stream), area)),
});

const table = (readings: Readings) => readings.map(([name, value]) => ({ text: `${name.padEnd(23)} ${value}` }));

const settings = ({ device, environment }: Stream, names = /./): Readings =>
  VARIABLES.filter(({ name }) => names.test(name)).map((variable) => [
    variable.name,
    showValue(variable, environment.get(variable.name), device.model),
  ]);

const fonts = ({ device }: Stream): ReportLine[] =>
  fontList(device.fonts).map(({ name, face }, number) => ({
    text: `${String(number).padStart(2)} ${name}`,
    sample: (points, pitch) => selectionOf(face, '\x1b', points, pitch),
  }));

const pattern = (about: string, lay: (area: Area) => Printout) =>
  withValue(`prints ${about}, in that many copies`, whole(1, 9999), 1, (copies, stream, call) =>
    print(stream, call, lay, copies),
  );

const density = (percent: number) => pattern(`a ${percent}% black label`, (area) => densityPattern(percent, area));

export const PRINT_ACTIONS: Actions = {
  PRINTSETTINGS: reportOf('Settings', 'every variable', (stream) => table(settings(stream))),
  PRINTINFO: reportOf('Printer information', 'INFO SYSTEMINFO', (stream) => table(systemInfo(stream))),
  PRINTNETWORK: reportOf('Network', 'the network settings', (stream) =>
    table(settings(stream, /^(PORTNUMBER|TIMEOUT)$/)),
  ),
  PRINTSERIAL: reportOf('Serial port', 'the settings that bear on a serial line', (stream) =>
    table([['PORT', 'NOT FITTED'], ...settings(stream, /^(TIMEOUT|HEXTRANSFERMODE)$/)]),
  ),
  PRINTGPIO: reportOf('GPIO', 'the GPIO settings', (stream) => table(settings(stream, /^GPIO|^SLEWSPEED$/))),
  PRINTFONTS: reportOf('Fonts', 'each font, with its number and a sample', fonts),
  PRINTSYSREPORT: reportOf('System report', 'INFO SYSTEMINFO, SYSTEMSTATUS and SENSORS', (stream) =>
    table([systemInfo, systemStatus, sensors].flatMap((read) => read(stream))),
  ),
  PRINTPHINFO: reportOf('Print head', 'INFO PRINTHEADINFO', (stream) => table(printHeadInfo(stream))),
  PRINT10: density(10),
  PRINT20: density(20),
  PRINT50: density(50),
  PRINTQL: pattern('the print quality label', qualityLabel),
};
