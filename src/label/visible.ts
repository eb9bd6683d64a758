/** The names of the control codes, as the guide writes them between angle brackets. */
export const CONTROL_NAMES: readonly string[] = (
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI ' +
  'DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'
).split(' ');

const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Makes text from a job safe to show: `<ESC>` for a control code, `<0x9B>` or `<U+2028>` for one that has no name. */
export const visible = (text: string): string =>
  text.replace(CONTROLS, (control) => {
    const code = control.charCodeAt(0);
    return `<${CONTROL_NAMES[code] ?? (code > 0xff ? 'U+' : '0x') + code.toString(16).toUpperCase()}>`;
  });

/** A piece of a job for a message: visible, quoted, and cut short if it is long. */
export const quote = (text: string, most = 40): string =>
  `"${visible(text.slice(0, most))}${text.length > most ? '...' : ''}"`;

/** JSON leaves some control codes as they are, and a terminal would obey them. Its own line breaks stay. */
export const safeJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, null, indent).replace(CONTROLS, (control) =>
    control === '\n' ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
