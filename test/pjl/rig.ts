/** PJL without the scanner and PCL: lines and blank pages in; replies, problems and pages out. */
import { toLatin1 } from '../../src/label/bytes.js';
import { Device } from '../../src/pjl/device.js';
import { JobControl } from '../../src/pjl/job-control.js';
import { ANY_MODEL, MODELS } from '../../src/printer/models.js';
import { FontLibrary } from '../../src/text/library.js';

export async function newDevice({ model = undefined, limits = {}, ...options } = {}) {
  return new Device({
    model: MODELS.find(({ id }) => id === model) ?? ANY_MODEL,
    now: () => new Date('2012-01-04T15:53:44Z'),
    timeZone: 'UTC',
    limits: { diskBytes: 1000, storedBytes: 1_000_000, ...limits },
    fonts: await FontLibrary.create(),
    ...options,
  });
}

/** A reply as it goes on the wire. */
export const reply = (...lines) => `${lines.join('\r\n')}\r\n\f`;

export function connect(device) {
  let replies = '';
  const problems = [];
  const pages = [];
  const printed = [];
  let text = '';
  const control = new JobControl(device, {
    report: (severity, code, message, { start, end }) =>
      problems.push({ severity, code, message, part: text.slice(start - 100, end - 100) }),
    refuse(limit) {
      throw new Error(`limit: ${limit}`);
    },
    reply: (bytes) => (replies += toLatin1(bytes)),
    deliver: (page) => pages.push({ ...page }),
    printFile: (job) => printed.push(toLatin1(job)),
    restart() {},
    storedBytes: () => 0,
  });
  const line = (command) => {
    text = `@PJL ${command}`;
    return control.line(text, { start: 100, end: 100 + text.length });
  };
  /** The replies since it was last called. */
  const take = () => {
    const taken = replies;
    replies = '';
    return taken;
  };
  const send = (...commands) => (commands.forEach(line), take());
  return {
    device,
    control,
    problems,
    pages,
    printed,
    line,
    take,
    send,
    /** The lines of the answer to one request, after its echo. */
    ask: (request) => send(request).split('\r\n').slice(1, -1),
    /** One of the printer's own INFO categories, as an object. */
    info: (category) =>
      Object.fromEntries([...send(`INFO ${category}`).matchAll(/^(\w+)=(.*?);?\r$/gm)].map((found) => found.slice(1))),
    codes: () => problems.splice(0).map(({ code }) => code),
    uel: () => control.exitLanguage({ start: 0, end: 9 }),
    eject: (copies = 1) => control.eject({ width: 1200, height: 600, dpi: 300, copies, cuts: [], items: [] }),
    download(options, data) {
      const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
      const next = line(`FSDOWNLOAD FORMAT:BINARY SIZE=${bytes.length} ${options}`);
      next.receive(next.keep ? bytes : undefined);
      return next;
    },
  };
}

export const newRig = async (options = {}) => connect(await newDevice(options));

/** All the replies of a rendered job, as they go on the wire. */
export const repliesOf = ({ replies }) => replies.map((bytes) => toLatin1(bytes)).join('');
