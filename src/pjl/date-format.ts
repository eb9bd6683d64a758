/** The date codes of the guide's Table 16, which are those of C's `strftime` in the C locale. */
import { DAY, type LocalTime } from './clock.js';

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const pad = (value: number, length = 2, fill = '0') => String(value).padStart(length, fill);

/** Counted from 0. */
const dayOfYear = (wall: Date) => Math.round((wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY);

/** Days before the year's first `firstDay` are in week 0. */
const week = (wall: Date, firstDay: number) =>
  pad(Math.floor((dayOfYear(wall) + 7 - ((wall.getUTCDay() + 7 - firstDay) % 7)) / 7));

interface DateCode {
  readonly about: string;
  /** A string is a format of other codes. */
  readonly write: string | ((wall: Date, time: LocalTime) => string);
}

export const DATE_CODES: Readonly<Record<string, DateCode | undefined>> = {
  a: { about: 'weekday, short', write: (wall) => DAYS[wall.getUTCDay()].slice(0, 3) },
  A: { about: 'weekday', write: (wall) => DAYS[wall.getUTCDay()] },
  b: { about: 'month, short', write: (wall) => MONTHS[wall.getUTCMonth()].slice(0, 3) },
  B: { about: 'month', write: (wall) => MONTHS[wall.getUTCMonth()] },
  c: { about: 'date and time', write: '%a %b %e %T %Y' },
  d: { about: 'day of the month', write: (wall) => pad(wall.getUTCDate()) },
  D: { about: 'month, day and year', write: '%m/%d/%y' },
  e: { about: 'day of the month, filled with a space', write: (wall) => pad(wall.getUTCDate(), 2, ' ') },
  h: { about: 'month, short', write: '%b' },
  H: { about: 'hour, 00 to 23', write: (wall) => pad(wall.getUTCHours()) },
  I: { about: 'hour, 01 to 12', write: (wall) => pad(wall.getUTCHours() % 12 || 12) },
  j: { about: 'day of the year', write: (wall) => pad(dayOfYear(wall) + 1, 3) },
  m: { about: 'number of the month', write: (wall) => pad(wall.getUTCMonth() + 1) },
  M: { about: 'minute', write: (wall) => pad(wall.getUTCMinutes()) },
  n: { about: 'line feed', write: '\n' },
  p: { about: 'AM or PM', write: (wall) => (wall.getUTCHours() < 12 ? 'AM' : 'PM') },
  r: { about: 'time, 12-hour', write: '%I:%M:%S %p' },
  R: { about: 'hour and minute', write: '%H:%M' },
  S: { about: 'second', write: (wall) => pad(wall.getUTCSeconds()) },
  t: { about: 'tab', write: '\t' },
  T: { about: 'time, 24-hour', write: '%H:%M:%S' },
  U: { about: 'week of the year, from Sunday', write: (wall) => week(wall, 0) },
  w: { about: 'number of the weekday, 0 for Sunday', write: (wall) => String(wall.getUTCDay()) },
  W: { about: 'week of the year, from Monday', write: (wall) => week(wall, 1) },
  x: { about: 'date', write: '%D' },
  X: { about: 'time', write: '%T' },
  y: { about: 'year, short', write: (wall) => pad(wall.getUTCFullYear() % 100) },
  Y: { about: 'year', write: (wall) => String(wall.getUTCFullYear()) },
  Z: { about: 'time zone', write: (_, time) => time.zoneName() },
  '%': { about: 'percent sign', write: () => '%' },
};

const CODE = /%(.?)/gs;

/** A code that is not in the table stays as it is written. */
export const formatDate = (format: string, time: LocalTime): string =>
  format.replace(CODE, (written, letter: string) => {
    const write = DATE_CODES[letter]?.write;
    if (write === undefined) return written;
    return typeof write === 'string' ? formatDate(write, time) : write(time.wall, time);
  });

export const unknownDateCode = (format: string): string | undefined =>
  format.match(CODE)?.find((written) => !DATE_CODES[written.slice(1)]);
