import { coldStarts } from './cold-starts.mjs';

export async function measure() {
  const rows = (await coldStarts()).map(({ name, milliseconds }) => [name, `${milliseconds.toFixed(0)} ms`]);
  return [['Cold start on other hosts', 'Time'], ...rows];
}
