// What the barcode tests share: jobs, and sample data for each of the guide's IDs.
import { pjl } from '../support/jobs.js';

/** A barcode command with counted data. `settings` are lower-case parameters such as `3n150j`. */
export const barcode = (id, data, settings = '') => `<ESC>$b${id}c${settings}${data.length}W${data}`;

export const at = (x, y) => `<ESC>*p${x}x${y}Y`;

/** PCL on a label of so many decipoints. */
export const onLabel = (width, length, pcl) =>
  pjl(`SET PAPERWIDTH=${width}`, `SET PAPERLENGTH=${length}`, 'ENTER LANGUAGE=PCL') + pcl;

/** The dots of a box as rows of 0 and 1, turned back upright. */
export function uprightRows({ stride, data }, { x, y, width, height }, degrees = 0) {
  const [columns, rows] = degrees % 180 ? [height, width] : [width, height];
  // In bits of the bitmap: the corners counter-clockwise from the top left, and the step from each to the one before.
  const line = stride * 8;
  const corners = [0, (height - 1) * line, (height - 1) * line + width - 1, width - 1];
  const steps = [1, -line, -1, line];
  const turn = degrees / 90;
  const [first, across, down] = [y * line + x + corners[turn], steps[turn], steps[(turn + 3) % 4]];
  const row = Buffer.alloc(columns);
  return Array.from({ length: rows }, (_, v) => {
    for (let u = 0, bit = first + v * down; u < columns; u++, bit += across)
      row[u] = 48 + ((data[bit >> 3] >> (~bit & 7)) & 1);
    return row.toString('latin1');
  });
}

/** The rows of a label's first field. */
export const rowsOf = (label) => uprightRows(label.bitmap(), label.fields[0].box, label.fields[0].rotation);

/** The lengths of a row's runs. */
export const runsOf = (row) => row.match(/0+|1+/g).map(({ length }) => length);

/** By ID: data, the default narrow bar and height at 300 dpi (Table 6), and what zxing reads if it can. */
// prettier-ignore
export const SAMPLES = [
  [1000, 'Ab-1', 4, 150, 'AB-1'],
  [1001, 'Ab+1', 4, 150, 'Ab+1'],
  [1003, 'CODE 39', 4, 150, 'CODE 39R'],
  [1006, 'Ab', 4, 150, 'AbJ'],
  [1010, '03600029145', 4, 300, '0036000291452'],
  [1011, '0360002914512', 4, 300, '003600029145212'],
  [1012, '03600029145+54321', 4, 300, '003600029145254321'],
  [1020, '425261', 4, 300, '0042100005264'],
  [1021, '52495', 4, 300],
  [1023, '042526112', 4, 300, '004210000526412'],
  [1024, '425261+54321', 4, 300, '004210000526454321'],
  [1030, 'Ab123456', 3, 150, 'Ab123456'],
  [1031, 'AB12', 3, 150, 'AB12'],
  [1032, 'ab12', 3, 150, 'ab12'],
  [1033, '123456', 3, 150, '123456'],
  [1040, '9638507', 4, 240, '96385074'],
  [1041, '963850712', 4, 240, '9638507412'],
  [1042, '963850754321', 4, 240, '9638507454321'],
  [1050, '590123412345', 4, 300, '5901234123457'],
  [1052, '5901234123457+12', 4, 300, '590123412345712'],
  [1053, '59012341234554321', 4, 300, '590123412345754321'],
  [1060, '1234567', 3, 150, '12345670'],
  [1061, '1234567890', 3, 150, '012345678905'],
  [1062, '12345', 3, 150, '012345'],
  [1070, '[420]32808', 4, 450, '42032808'],
  [1080, 'a40156b', 3, 150, 'A40156B'],
  [1090, '01AF', 3, 150],
  [1091, '1234567', 3, 150],
  [1100, 'Code 93', 3, 150, 'Code 93'],
  [1110, '1234', 3, 150, '+12348'],
  [1111, 'a123', 3, 150, '+A123E'],
  [1120, 'Tele', 3, 150, 'Tele'],
  [1130, '950110153000', 3, 141, '0109501101530003'],
  [1131, '[01]09501101530003', 3, 144, '0109501101530003'],
  [1500, '32808', 6, 38],
  [1510, '40123456789', 6, 38],
  [1520, 'A', 9, 187],
  [1530, '01234567094987654321', 5, 45],
  [2000, 'QR Code', 4, undefined, 'QR Code'],
  [2010, 'PDF417', 3, undefined, 'PDF417'],
  [2020, 'MicroPDF417', 3, undefined, 'MicroPDF417'],
  [2030, 'Data Matrix', 4, undefined, 'Data Matrix'],
  [2040, 'MaxiCode', undefined, undefined, 'MaxiCode'],
  [2050, 'Aztec', 4, undefined, 'Aztec'],
].map(([id, data, narrow, height, reads]) => ({ id, data, narrow, height, reads }));
