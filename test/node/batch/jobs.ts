import { pjl } from '../../support/jobs.js';

/** Small labels, each with a serial number, counted from 1, and the time. */
export const serialJob = (count) =>
  pjl(
    'SET PAPERWIDTH=1440',
    'SET PAPERLENGTH=720',
    'INCREMENT ID=1 START=1 STEP=1',
    'DATETIME ID=2 FORMAT="%Y-%m-%d %H:%M:%S"',
    'ENTER LANGUAGE=PCL',
  ) + '\x1b*p20x80Y\x1b$i1I\x1b*p20x160Y\x1b$i2I\f'.repeat(count);
