import type { Model } from '../label/model.js';

const thermal = (name: string, defaultWidth: number, greatestWidth: number, resolutions = [300]): Model => ({
  id: name.toLowerCase(),
  name,
  resolutions,
  defaultWidth,
  greatestWidth,
  defaultLength: 2880,
  geometry: 'thermal',
});

/** With no model named, the printer takes any job that one of the real ones takes. */
export const ANY_MODEL: Model = thermal('pcl-label', 2880, 6141, [300, 600]);

export const MODELS: readonly Model[] = [
  thermal('p1115', 2880, 2995),
  thermal('p1115s', 2880, 2995, [600, 300]),
  thermal('p1120n', 2880, 3074),
  thermal('p1125', 2880, 3074),
  thermal('p1725', 4320, 4917),
  thermal('w1110', 2880, 2995),
  thermal('H-8308p', 5760, 6141),
  { ...thermal('LaserJet', 6120, 8419, [300, 600]), defaultLength: 7920, geometry: 'laserjet' },
];
