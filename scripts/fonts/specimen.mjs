// Writes the specimen job and its pictures to docs/images. Run `npm run build` first.
import { writeFileSync } from 'node:fs';
import { render } from '../../dist/index.js';

const ESC = '\x1b';
const UEL = `${ESC}%-12345X`;
const WIDTH = 2550;
const MARGIN = 40;
/** The widths of the fixed-pitch faces' characters in ems, which turn a height into a pitch. */
const CELLS = { 4099: 0.6, 4102: 0.5, 23584: 0.6, 23590: 0.6 };
const SMALL_TEXT = 'The quick brown fox jumps over the lazy dog. PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS! 0123456789';

const { replies } = await render(Buffer.from(`${UEL}@PJL INFO RESIDENTFONTS\r\n`));
const FACES = [
  ...Buffer.concat(replies)
    .toString()
    .matchAll(/^(\d+),"(.*)","(.+)"/gm),
].map(([, number, name, pcl]) => ({
  title: `${number} ${name}`,
  at(points) {
    const size = pcl.includes('__h') ? (72 / points / CELLS[/(\d+)T$/.exec(pcl)[1]]).toFixed(2) : points;
    return `${ESC}(10U${pcl.replaceAll('<Esc>', ESC).replace('__', size)}`;
  },
}));

const faceNamed = (name) => FACES.find(({ title }) => title.endsWith(` ${name}`));
const move = (x, y) => `${ESC}*p${x}x${y}Y`;
const caption = (x, y, text) => move(x, y) + faceNamed('Arial').at(8) + text;
const utf8 = (text) => `${ESC}&t83P${Buffer.from(text).toString('latin1')}${ESC}&t0P`;
const bytes = (first, count) => String.fromCharCode(...Array.from({ length: count }, (_, index) => first + index));
const decipoints = (dots) => Math.round(dots * 2.4);

const page = (height, body) =>
  `${UEL}@PJL SET PAPERWIDTH=${decipoints(WIDTH)}\r\n@PJL SET PAPERLENGTH=${decipoints(height)}\r\n` +
  `@PJL ENTER LANGUAGE=PCL\r\n${ESC}E${body.join('')}${ESC}E`;

function faces() {
  const rows = FACES.map((face, row) => {
    const y = 80 + row * 115;
    const [large, small] = /579L/.test(face.at(1))
      ? [28, 64].map((count) => bytes(33, count))
      : ['Hamburgefonts QUJ 1234567890 &?', SMALL_TEXT];
    return caption(MARGIN, y, face.title) + move(540, y) + face.at(14) + large + move(540, y + 44) + face.at(6) + small;
  });
  return page(115 * FACES.length + 60, rows);
}

function large() {
  const cells = FACES.map((face, index) => {
    const [x, y] = [MARGIN + (index % 3) * 780, 700 + Math.floor(index / 3) * 920];
    return move(x, y) + face.at(200) + 'R' + caption(x, y + 60, face.title);
  });
  return page(Math.ceil(FACES.length / 3) * 920, cells);
}

function characters() {
  const boxes = [
    '┌──┬──┐ ╔══╦══╗ ╒══╤══╕ ╓──╥──╖ ╭──╮ ░░▒▒▓▓██ ▄▄▄',
    '├──┼──┤ ╠══╬══╣ ╞══╪══╡ ╟──╫──╢ ├──┤ ░░▒▒▓▓██ ▌▀▐',
    '└──┴──┘ ╚══╩══╝ ╘══╧══╛ ╙──╨──╜ ╰──╯ ░░▒▒▓▓██ ▀▀▀',
  ];
  const world = [
    'CG Times It',
    'Univers Bd',
    'Univers Condensed Md',
    'Garamond Antiqua',
    'Courier',
    'Letter Gothic',
    'OCR B',
  ];
  const sets = [
    ['10U', 'Courier', 128],
    ['10U', 'Univers Md', 128],
    ['8M', 'CG Times', 160],
    ['19M', 'Symbol', 32],
    ['19M', 'Symbol', 160],
    ['579L', 'Wingdings', 32],
    ['579L', 'Wingdings', 128],
    ['14L', 'Zapf Dingbats', 32],
    ['14L', 'Zapf Dingbats', 160],
  ];
  const unused = /[\x7f\xa0\xf0\xff]/g;
  const lines = [
    ...boxes.map((line, row) => [
      row ? '' : 'Line drawing',
      faceNamed('Courier').at(12) + utf8(line),
      row < 2 ? 50 : 90,
    ]),
    ...world.map((name) => [
      name,
      faceNamed(name).at(12) + utf8('Łódź, Zürich, İzmir, Hà Nội, Αθήνα, Київ: 12 € ±½ №7'),
      70,
    ]),
    ...sets.flatMap(([set, name, first]) =>
      bytes(first, first === 128 ? 128 : 96)
        .replace(unused, set === '10U' ? '$&' : ' ')
        .match(/[^]{32}/g)
        .map((line, row) => [row ? '' : `${set} in ${name}`, `${faceNamed(name).at(12)}${ESC}(${set}${line}`, 70]),
    ),
  ];
  let y = 80;
  const body = lines.map(([title, text, height]) => {
    const baseline = (y += height) - height;
    return caption(MARGIN, baseline, title) + move(540, baseline) + text;
  });
  return page(y, body);
}

const PAGES = { faces: faces(), large: large(), characters: characters() };
const job = Buffer.from(Object.values(PAGES).join('') + UEL, 'latin1');
const { labels, diagnostics } = await render(job);
if (diagnostics.length > 0) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
writeFileSync('docs/images/specimen.pcl', job);
Object.keys(PAGES).forEach((name, index) => writeFileSync(`docs/images/specimen-${name}.png`, labels[index].png()));
