import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { connect, newRig } from './rig.js';

const read = (rig, labels, id = 1) =>
  Array.from({ length: labels }, () => {
    const text = rig.control.readVariable(id);
    rig.eject(2);
    return text;
  });

describe('INCREMENT', () => {
  test.each([
    ['', '0|1|2'],
    ['START=7 STEP=0', '7|7|7'],
    ['START=0 STEP=3 FILL="0" PREFIX="11014-A" SUFFIX="END" LENGTH=5', '11014-A00000END|11014-A00003END'],
    ['START=9 LENGTH=3 FILL=" "', '  9| 10'],
    ['START=8 MIN=5 MAX=9', '8|9|5|6'],
    ['START=8 MIN=1 MAX=10 STEP=3', '8|1|4|7|10|1'],
    ['START=6 MIN=5 MAX=9 STEP=-1', '6|5|9|8'],
    ['START=1 MAX=2', '1|2|0'],
    ['MIN=5', '5|6'],
    ['START=+1 STEP=-1', '1|0|-1'],
    ['START=-2 LENGTH=3', '-02|-01|000'],
    ['START=-2 LENGTH=3 FILL=" "', ' -2| -1|  0'],
    ['START=99 LENGTH=2', '99|00'],
    ['START=0 STEP=-1 LENGTH=2', '00|99'],
    ['START=99 LENGTH=2 MAX=100', '99|100|00'],
    ['START=12345 LENGTH=2', '12345|12346'],
    ['START=99999999999999998', '99999999999999998|99999999999999999|100000000000000000'],
  ])('%s gives %s', async (options, expected) => {
    const rig = await newRig();
    rig.send(`INCREMENT ID=1 ${options}`);
    expect(read(rig, expected.split('|').length).join('|')).toBe(expected);
    expect(rig.problems).toEqual([]);
  });

  test.each([
    ['ID=1 START=3 MIN=5', 'START=3', '5'],
    ['ID=1 START=7 MAX=5', 'START=7', '0'],
    ['ID=1 MIN=5 MAX=4', 'MAX=4', '5'],
    ['ID=1 LENGTH=2 FILL="x"', 'FILL="x"', '00'],
    ['ID=0', 'ID=0', undefined],
    ['ID=32768', 'ID=32768', undefined],
    ['START=1', '@PJL INCREMENT START=1', undefined],
  ])('%s is wrong at %s', async (options, part, first) => {
    const rig = await newRig();
    rig.send(`INCREMENT ${options}`);
    expect(rig.problems).toMatchObject([{ severity: 'error', part }]);
    expect(rig.control.readVariable(1)).toBe(first);
  });

  test('outlives its job and stream, until it is defined again', async () => {
    const rig = await newRig();
    rig.send('JOB', 'INCREMENT ID=1 START=5');
    read(rig, 2);
    rig.send('EOJ', 'INITIALIZE');
    const next = connect(rig.device);
    expect(read(next, 1)).toEqual(['7']);
    next.send('INCREMENT ID=1');
    expect(read(next, 1)).toEqual(['0']);
  });

  test('shares a limit of 15 with DATETIME, which a restart clears', async () => {
    const rig = await newRig();
    for (let id = 1; id <= 16; id++) rig.send(`${id % 2 ? 'DATETIME' : 'INCREMENT'} ID=${id}`);
    rig.send('INCREMENT ID=15 START=9');
    expect(rig.problems).toMatchObject([{ code: 'pjl-too-many-fields', part: 'ID=16' }]);
    expect([15, 16].map((id) => rig.control.readVariable(id))).toEqual(['9', undefined]);
    rig.send('PERFORM REBOOT', 'INCREMENT ID=16');
    expect([15, 16].map((id) => rig.control.readVariable(id))).toEqual([undefined, '0']);
  });
});

describe('DATETIME', () => {
  const TABLE_16 = [...'aAbBcdDehHIjmMnprRStTUwWxXyYZ%'].map((code) => `%${code}`).join('|');
  const stamp = async (options, now, timeZone = 'UTC') => {
    const rig = await newRig({ now: () => new Date(now), timeZone });
    rig.send(`DATETIME ID=1 ${options}`);
    return rig.control.readVariable(1);
  };

  test('has every code of Table 16', async () => {
    expect(await stamp(`FORMAT="${TABLE_16}"`, '2012-01-04T20:03:04Z', 'America/New_York')).toBe(
      'Wed|Wednesday|Jan|January|Wed Jan  4 15:03:04 2012|04|01/04/12| 4|Jan|15|03|004|01|03|\n|PM|03:03:04 PM|' +
        '15:03|04|\t|15:03:04|01|3|01|01/04/12|15:03:04|12|2012|EST|%',
    );
  });

  const date = (zone, format, input) =>
    spawnSync('date', ['-f', '-', `+${format}`], { input, env: { ...process.env, TZ: zone, LC_ALL: 'C' } }).stdout;
  const hasGnuDate = String(date('Asia/Tokyo', '%Z', '@0')) === 'JST\n';

  test.skipIf(!hasGnuDate).each(['UTC', 'America/Los_Angeles', 'Europe/Berlin', 'Asia/Kolkata', 'Australia/Sydney'])(
    'agrees with GNU date in %s',
    async (timeZone) => {
      // A step of about nine days that meets every weekday, hour and kind of year.
      const seconds = Array.from({ length: 400 }, (_, index) => 1_325_376_000 + index * 790_013);
      let now = 0;
      const rig = await newRig({ now: () => new Date(now), timeZone });
      rig.send(`DATETIME ID=1 FORMAT="${TABLE_16}"`);
      const ours = seconds.map((second) => ((now = second * 1000), `${read(rig, 1)}\n`));
      expect(ours.join('')).toBe(String(date(timeZone, TABLE_16, seconds.map((second) => `@${second}`).join('\n'))));
    },
  );

  test.each([
    ['', 'Thu May 26 00:00:00 2011'],
    ['FORMAT="%d%m%Y"', '26052011'],
    ['FORMAT "TIME: %d%m%Y"', 'TIME: 26052011'],
    ['FORMAT="Julian Day:%Y-%j"', 'Julian Day:2011-146'],
    ['FORMAT="%D" OFFSET=+2592000', '06/25/11'],
    ['FORMAT="%D %r" OFFSET=-1', '05/25/11 11:59:59 PM'],
    ['FORMAT="%%d $& %I"', '%d $& 12'],
  ])('%s gives %s', async (options, expected) => expect(await stamp(options, '2011-05-26')).toBe(expected));

  test('an offset that crosses into summer time takes the zone with it', async () => {
    expect(await stamp('FORMAT="%R %Z" OFFSET=86400', '2012-03-10T17:00Z', 'America/New_York')).toBe('13:00 EDT');
  });

  test('an unknown code prints as written, with a warning', async () => {
    const rig = await newRig();
    rig.send('DATETIME ID=1 FORMAT="%Q 5%"');
    expect([rig.control.readVariable(1), rig.codes()]).toEqual(['%Q 5%', ['pjl-date-code']]);
  });

  test('the clock is read once for a label, and not at all for one with no date', async () => {
    let readings = 0;
    const rig = await newRig({ now: () => new Date(1000 * ++readings) });
    rig.send('DATETIME ID=1 FORMAT="%S"', 'DATETIME ID=2 FORMAT="%S"', 'INCREMENT ID=3');
    read(rig, 1, 3);
    expect([rig.control.readVariable(2), ...read(rig, 2)]).toEqual(['01', '01', '02']);
  });
});

describe('the clock', () => {
  test("answers as in the guide's sample", async () => {
    const rig = await newRig({ timeZone: 'America/New_York' });
    expect(rig.send('INFO DATETIME')).toBe('@PJL INFO DATETIME\r\nWed Jan 4 10:53:44 EST 2012\r\n\f');
  });

  test('is set in local time, runs on, and keeps the instant when the zone changes', async () => {
    let now = 0;
    const rig = await newRig({ now: () => new Date(now) });
    rig.send('PERFORM SETTIMEZONE="America/New_York"', 'PERFORM SETDATETIME="2020-03-08 03:30:00"');
    now += 5000;
    expect(rig.ask('INFO DATETIME')).toEqual(['Sun Mar 8 03:30:05 EDT 2020']);
    rig.send('PERFORM SETTIMEZONE="UTC"');
    expect(rig.ask('INFO DATETIME')).toEqual(['Sun Mar 8 07:30:05 UTC 2020']);
  });

  test.each(['SETDATETIME="2021-02-30 00:00:00"', 'SETDATETIME="soon"', 'SETDATETIME', 'SETTIMEZONE="Mars/Olympus"'])(
    '%s changes nothing',
    async (action) => {
      const rig = await newRig();
      rig.send(`PERFORM ${action}`);
      expect([rig.ask('INFO DATETIME'), rig.codes()]).toEqual([['Wed Jan 4 15:53:44 UTC 2012'], ['pjl-bad-value']]);
    },
  );
});
