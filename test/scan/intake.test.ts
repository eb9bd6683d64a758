import { describe, expect, test } from 'vitest';
import { codes, ESC, pjl, print, texts, UEL } from '../support/jobs.js';
import { dotsOf } from '../support/outcome.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const body = `${ESC}E${ESC}(19U${ESC}*p50x60YCafé ${ESC}$i1I${ESC}*p50x250Y${ESC}$b1030c3WA\x1dB\f`;
const header = pjl('JOB NAME="a b"', 'SET PAPERLENGTH=720', 'INCREMENT ID=1 PREFIX="N "', 'ENTER LANGUAGE=PCL');
const CLEAN = header + body + pjl('EOJ') + UEL;
const guide = (job) => job.replaceAll(ESC, '<ESC>').replaceAll('\x1d', '<GS>').replaceAll('\f', '<FF>');
const utf16 = (job) => Buffer.from(`\ufeff${job}`, 'utf16le');

describe('a job gives the labels of the clean one', () => {
  test.each([
    ["in the guide's notation", latin1(guide(CLEAN))],
    ['with a line break after each typed <LF>', latin1(guide(CLEAN).replaceAll('\r\n', '<CR><LF> \r\n'))],
    ['with <Esc>', latin1(CLEAN.replaceAll(ESC, '<Esc>'))],
    ['with bytes in hex', latin1(guide(CLEAN).replace('fé', '<0x66E9>'))],
    ...['\\x1b', '\\x1B', '\\033', '\\e', '^['].map((spelling) => [
      `with ${spelling}`,
      latin1(CLEAN.replaceAll(ESC, spelling)),
    ]),
    [
      'as a C string',
      latin1(CLEAN.replaceAll(ESC, '\\e').replaceAll('\r\n', '\\r\\n').replace('\f', '\\f').replace('\x1d', '\\035')),
    ],
    ['as cat -v shows it', latin1(CLEAN.replaceAll(ESC, '^[').replaceAll('\r', '^M').replace('\f', '^L'))],
    ['after a byte-order mark', latin1(`\xef\xbb\xbf${CLEAN}`)],
    ['in UTF-16', utf16(CLEAN)],
    ['in big-endian UTF-16', utf16(CLEAN).swap16()],
    ['in UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['typed, in UTF-16', utf16(`${guide(CLEAN)}\r\n`)],
    ['with LF alone', latin1(CLEAN.replaceAll('\r\n', '\n'))],
    ['with a final newline and Ctrl-Z', latin1(`${CLEAN}\r\n\x1a`)],
    ['with Ctrl-Z straight after its form feed', latin1(`${header}${body}\x1a\r\n`)],
    ['with more final newlines than fit on a label', latin1(header + body + '\r\n'.repeat(20))],
    ['with NUL padding', latin1('\0'.repeat(9000) + CLEAN + '\0'.repeat(9000))],
    ['with curly quotes in UTF-8', latin1(CLEAN.replace(/"(.*?)"/g, '\xe2\x80\x9c$1\xe2\x80\x9d'))],
    ['with curly quotes in UTF-16', utf16(CLEAN.replace(/"(.*?)"/g, '“$1”'))],
    ['with doubled UELs', latin1(CLEAN.replaceAll(UEL, UEL + UEL))],
    ['in a second JOB wrapper', latin1(pjl('JOB', 'ENTER LANGUAGE=PCL') + CLEAN + pjl('EOJ') + UEL)],
    ['in hex', latin1(`&%${latin1(CLEAN).toString('hex').replace(/.{61}/g, '$&\r\n')}$\r\n`)],
  ])('%s', async (_, job) => {
    const [clean, result] = await Promise.all([print(latin1(CLEAN)), print(job)]);
    expect(clean.labels.map(texts)).toEqual([['Café ', 'N 0', 'A\x1dB']]);
    expect(dotsOf(result)).toEqual(dotsOf(clean));
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

describe('typed notation', () => {
  test('gets a note, and can be turned off', async () => {
    expect((await print(latin1('Hi<ESC>E'))).diagnostics).toMatchObject([
      { severity: 'info', code: 'typed-notation', offset: 2, length: 5 },
    ]);
    const literal = await print(latin1('Hi<ESC>E'), { notation: false });
    expect([codes(literal), literal.labels.map(texts)]).toEqual([[], [['Hi<ESC>E']]]);
  });

  test.each([`<ESC>E <FF>${ESC}E`, `${ESC}E<ESC>E <FF>`])(
    'is text in a job with a real escape byte: %j',
    async (job) => {
      expect((await print(latin1(job))).labels.map(texts)).toEqual([['<ESC>E <FF>']]);
    },
  );

  test('is not seen in paths or prose', async () => {
    const result = await print(latin1('C:\\example\\new <b> ^[a-z]'));
    expect([codes(result), result.labels.map(texts)]).toEqual([[], [['C:\\example\\new <b> ^[a-z]']]]);
  });

  test("leaves a PJL path's backslashes alone", async () => {
    const { replies } = await print(latin1('\\e%-12345X@PJL ECHO "0:\\fonts\\new"\\n'));
    expect(Buffer.from(replies[0]).toString()).toBe('@PJL ECHO "0:\\fonts\\new"\r\n\f');
  });

  test.each([
    ['latin1', latin1],
    ['utf16le', utf16],
  ])('is where diagnostics and fields point, in %s', async (encoding, encode) => {
    const job = encode('<ESC>E<LF>\r\n<ESC>*z5Q<ESC>*p50x250YHello<ESC>$b1000c4WAB<GS>D');
    const { diagnostics, labels } = await print(job);
    const shown = ({ offset, length }) => job.toString(encoding, offset, offset + length);
    expect(diagnostics.filter(({ severity }) => severity !== 'info').map(shown)).toEqual(['<ESC>*z5Q', '<GS>']);
    expect(shown(labels[0].fields[0].source)).toBe('Hello');
  });
});

test('UTF-16 keeps the characters of a job that prints UTF-8', async () => {
  const { labels } = await print(utf16(`${ESC}(18N${ESC}&t83PCafé Жук €`));
  expect(labels.map(texts)).toEqual([['Café Жук €']]);
});

test('Ctrl-Z inside a job is the arrow of PC-8', async () => {
  expect((await print('<ESC>EA\x1aB\x1a')).labels.map((label) => texts(label).join(''))).toEqual(['A→B']);
});

describe('hex transfer', () => {
  const on = pjl('SET HEXTRANSFERMODE=ON');

  test('decodes only while it is on', async () => {
    const { labels } = await print(`${on}A&%42 4\n3$&D${UEL}A&%42$`);
    expect(labels.map((label) => texts(label).join(''))).toEqual(['ABC&D', 'A&%42$']);
  });

  test.each([
    ['&%414$B', 'hex-digit', 4, 'AB'],
    ['&%41xB', 'hex-digit', 4, 'AxB'],
    ['&%41', 'hex-unclosed', 0, 'A'],
  ])('%s is reported, and the rest prints', async (run, code, at, printed) => {
    const { labels, diagnostics } = await print(on + run);
    expect(diagnostics).toContainEqual(expect.objectContaining({ code, offset: on.length + at }));
    expect(texts(labels[0]).join('')).toBe(printed);
  });
});

describe('another language is refused by name', () => {
  test.each([
    ['ZPL', '^XA\n^FO50,50^ADN,36,20^FDHello^FS\n^XZ\n'],
    ['ZPL', '\x10CT~~CD,~CC^~CT~\r\n^XA~TA000~JSN^XZ'],
    ['EPL', '\r\nN\r\nq812\r\nQ1218,24\r\nA50,50,0,4,1,1,N,"Hello"\r\nP1\r\n'],
    ['DPL', '\x02L\rD11\r121100001000100Hello\rE\r'],
    ['DPL', '<STX>L<CR>D11<CR>E<CR>'],
    ['PCL XL', ') HP-PCL XL;2;0\n\xd1\x58\x02\f'],
    ['PostScript', '%!PS-Adobe-3.0\nshowpage\n'],
    ['PDF', '%PDF-1.7\n%\xe2\xe3\n\x1bE\f'],
    ['PNG', '\x89PNG\r\n\x1a\n\0\0\0\rIHDR'],
    ['JPEG', '\xff\xd8\xff\xe0\0\x10JFIF'],
    ['GIF', 'GIF89a\x1b\0\f\0'],
    ['TIFF', 'MM\0*\0\0\0\x08'],
    ['BMP', 'BM\x1b\f\0\0\0\0\0\0\x36\0'],
    ['WebP', 'RIFF\x1b\f\0\0WEBPVP8 '],
    ['SVG', '<?xml version="1.0"?>\n<svg></svg>'],
    ['Netpbm', 'P4\n8 1\n\xff'],
    ['POSTSCRIPT', `${pjl('ENTER LANGUAGE=POSTSCRIPT')}showpage`],
    ['PDF', `${pjl('ENTER LANGUAGE=PCL')}%PDF-1.4\n`],
  ])('%s', async (name, job) => {
    const { labels, diagnostics } = await print(latin1(job));
    expect(labels).toEqual([]);
    expect(diagnostics.at(-1)).toMatchObject({
      severity: 'error',
      code: 'wrong-language',
      message: expect.stringContaining(name),
    });
  });

  test('and PCL after the next UEL prints', async () => {
    expect((await print(`%PDF-1.4\n\f${UEL}Hello`)).labels.map(texts)).toEqual([['Hello']]);
  });

  test.each(['BMW parts', 'N\r\nNorth gate', 'P1\r\n12 34\r\n', '100%!'])('but %j is text', async (job) => {
    expect(codes(await print(job))).toEqual([]);
  });
});
