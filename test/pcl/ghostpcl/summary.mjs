import { createHash } from 'node:crypto';

/** One line for a page: its size, the first and last byte with ink, and a digest of every dot. */
export function summary({ width, height, stride, data }) {
  const place = (at) => (at < 0 ? 'none' : `${(at % stride) * 8},${Math.floor(at / stride)}`);
  const digest = createHash('sha1').update(data).digest('hex').slice(0, 12);
  return `${width}x${height} ink ${place(data.findIndex(Boolean))} to ${place(data.findLastIndex(Boolean))} ${digest}`;
}
