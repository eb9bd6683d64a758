import { describe, expect, test } from 'vitest';
import { connect, newRig, reply } from './rig.js';

const page = (number) => reply('@PJL USTATUS PAGE', number);
const status = (kind, code, display, online) =>
  reply(`@PJL ${kind}`, `CODE=${code}`, `DISPLAY="${display}"`, `ONLINE=${online}`);
const cuts = (rig) => rig.pages.map((each) => each.cuts);

describe('JOB', () => {
  test('reports its start, its pages and its end', async () => {
    const rig = await newRig();
    expect(rig.send('USTATUS JOB=ON', 'USTATUS PAGE=ON', 'JOB NAME="one"')).toBe(
      reply('@PJL USTATUS JOB', 'START', 'NAME="one"'),
    );
    [3, 1].forEach((copies) => rig.eject(copies));
    expect(rig.send('EOJ NAME="done"')).toBe(
      page(1) + page(2) + reply('@PJL USTATUS JOB', 'END', 'NAME="done"', 'PAGES=2'),
    );
    expect(rig.send('JOB', 'EOJ')).toBe(
      reply('@PJL USTATUS JOB', 'START') + reply('@PJL USTATUS JOB', 'END', 'PAGES=0'),
    );
    expect(rig.ask('INFO USTATUS')).toEqual(['DEVICE=OFF', 'JOB=ON', 'PAGE=ON', 'TIMED=0']);
    expect(rig.send('USTATUSOFF', 'JOB', 'EOJ', 'EOJ')).toBe('');
    expect(rig.problems).toEqual([]);
  });

  test('prints only pages START to END, while counters step through them all', async () => {
    const rig = await newRig();
    rig.send('USTATUS PAGE=ON', 'INCREMENT ID=1', 'JOB START=2 END=3');
    [1, 2, 3, 4].forEach((copies) => rig.eject(copies));
    expect([rig.send('EOJ'), rig.control.readVariable(1)]).toEqual([page(2) + page(3), '4']);
    rig.send('USTATUSOFF');
    rig.eject(5);
    expect(rig.pages.map(({ copies }) => copies)).toEqual([2, 3, 5]);
    expect(rig.ask('INFO PAGECOUNT')).toEqual(['PAGECOUNT=10']);
  });

  test('says when START leaves nothing, and ignores an END before it', async () => {
    const rig = await newRig();
    rig.send('JOB START=2');
    rig.eject();
    rig.send('EOJ', 'JOB START=2 END=1');
    [1, 1].forEach(() => rig.eject());
    expect([rig.codes(), rig.pages.length]).toEqual([['pjl-nothing-in-range', 'pjl-bad-value'], 1]);
  });

  test('doubled, it prints what it would alone', async () => {
    const rig = await newRig();
    rig.send('JOB START=2', 'JOB START=2', 'USTATUS JOB=ON');
    [1, 2].forEach((copies) => rig.eject(copies));
    expect(rig.send('EOJ', 'EOJ')).toBe(reply('@PJL USTATUS JOB', 'END', 'PAGES=2').repeat(2));
    expect([rig.pages.map(({ copies }) => copies), rig.problems]).toEqual([[2], []]);
  });

  test('pages outside one are numbered afresh after a UEL', async () => {
    const rig = await newRig();
    rig.send('USTATUS PAGE=ON JOB=ON');
    rig.eject();
    rig.uel();
    [1, 1].forEach(() => rig.eject());
    rig.uel();
    expect(rig.send('EOJ')).toBe(page(1) + page(1) + page(2) + reply('@PJL USTATUS JOB', 'END', 'PAGES=2'));
  });
});

test('a stream that changes the printer is told from one that only prepares a label', async () => {
  const rig = await newRig();
  rig.send('JOB', 'SET COPIES=2', 'INCREMENT ID=1', 'ENTER LANGUAGE=PCL');
  expect(rig.control.changedPrinter).toBe(false);
  rig.send('DEFAULT COPIES=2');
  expect(rig.control.changedPrinter).toBe(true);
});

describe('the cutter', () => {
  test.each([
    ['OFF', 1, [1, 1], [[], []]],
    ['ON', 1, [1, 2], [[1], [1, 2]]],
    ['ON', 3, [1, 1, 1, 1, 1], [[], [], [1], [], []]],
    ['ON', 3, [2, 5, 2], [[], [1, 4], [2]]],
    ['PERLABEL', 3, [1, 2], [[1], [1, 2]]],
    ['ON', 0, [2, 3], [[], [3]]],
  ])('CUTTER=%s CUTBYCOUNT=%i with copies %j cuts at %j', async (cutter, count, copies, expected) => {
    const rig = await newRig();
    rig.send('JOB', `SET CUTTER=${cutter}`, `SET CUTBYCOUNT=${count}`);
    copies.forEach((each) => rig.eject(each));
    rig.uel();
    rig.send('EOJ');
    expect(cuts(rig)).toEqual(expected);
    expect(rig.info('SYSTEMINFO').CUTS).toBe(String(expected.flat().length));
  });

  test('counts afresh in each job', async () => {
    const rig = await newRig();
    rig.send('DEFAULT CUTTER=ON', 'DEFAULT CUTBYCOUNT=3');
    for (const copies of [2, 3]) {
      rig.send('JOB');
      rig.eject(copies);
      rig.send('EOJ');
    }
    expect(cuts(rig)).toEqual([[], [3]]);
  });

  test('with CUTBYCOUNT=0 and no EOJ, the label comes uncut, with a warning', async () => {
    const rig = await newRig();
    rig.send('SET CUTTER=ON', 'SET CUTBYCOUNT=0');
    rig.eject();
    rig.control.finish();
    expect([cuts(rig), rig.codes()]).toEqual([[[]], ['pjl-no-cut']]);
  });

  test.each([
    ['EOJ', 'PERFORM RESUME'],
    ['PERFORM RESUME', 'EOJ'],
  ])('cuts a held label once after %s and %s', async (...lines) => {
    const rig = await newRig();
    rig.send('JOB', 'SET CUTTER=ON', 'SET CUTBYCOUNT=0', 'PERFORM STOP');
    [1, 2].forEach((copies) => rig.eject(copies));
    rig.send(...lines);
    expect([cuts(rig), rig.info('SYSTEMINFO').CUTS]).toEqual([[[], [2]], '1']);
  });
});

describe('held labels', () => {
  test('STOP holds them, with their status, until RESUME', async () => {
    const rig = await newRig();
    rig.send('JOB', 'USTATUS PAGE=ON JOB=ON', 'PERFORM STOP');
    expect(rig.info('SYSTEMSTATUS').ENGINE).toBe('STOPPED');
    [2, 3].forEach((copies) => rig.eject(copies));
    expect([rig.send('EOJ'), rig.pages]).toEqual(['', []]);
    expect(rig.info('SYSTEMSTATUS')).toMatchObject({
      ENGINE: 'STOPPEDWITHJOB',
      LASTLABELCOUNT: '0',
      LASTLABELCOPIES: '5',
    });
    expect(rig.send('INFO STATUS')).toBe(status('INFO STATUS', 10002, 'PAUSED', 'FALSE'));
    expect(rig.send('PERFORM RESUME')).toBe(page(1) + page(2) + reply('@PJL USTATUS JOB', 'END', 'PAGES=2'));
    expect(rig.pages.map(({ copies }) => copies)).toEqual([2, 3]);
    expect(rig.info('SYSTEMSTATUS')).toMatchObject({ ENGINE: 'IDLE', LASTLABELCOUNT: '5', SESSIONLABELS: '5' });
    rig.control.finish();
    expect(rig.problems).toEqual([]);
  });

  test('a stream that ends with some says so, and another can release them', async () => {
    const rig = await newRig();
    rig.send('PERFORM STOP');
    rig.eject(3);
    rig.control.finish();
    expect(rig.problems).toMatchObject([
      { code: 'pjl-labels-held', message: expect.stringMatching(/^3 labels.*RESUME/) },
    ]);
    const other = connect(rig.device);
    other.control.finish();
    other.send('PERFORM RESUME');
    expect([other.pages.length, other.problems]).toEqual([1, []]);
  });

  test.each(['ABORTALL', 'REBOOT'])('%s drops them, and says so', async (action) => {
    const rig = await newRig();
    rig.send('PERFORM STOP');
    rig.eject(3);
    rig.send(`PERFORM ${action}`, 'PERFORM RESUME');
    rig.control.finish();
    expect([rig.pages, rig.codes(), rig.ask('INFO PAGECOUNT')]).toEqual([[], ['pjl-labels-dropped'], ['PAGECOUNT=0']]);
  });

  test('are bounded', async () => {
    const rig = await newRig({ limits: { storedBytes: 5000 } });
    rig.send('PERFORM STOP');
    expect(() => Array.from({ length: 100 }, () => rig.eject())).toThrow('limit: storedBytes');
  });

  test('come out ahead of the next label', async () => {
    const rig = await newRig();
    rig.device.setFaults({ paperOut: true });
    rig.eject(1);
    rig.device.setFaults({ paperOut: false });
    rig.eject(2);
    expect(rig.pages.map(({ copies }) => copies)).toEqual([1, 2]);
  });
});

describe('faults', () => {
  test.each([
    ['paperOut', 41000, 'PAPER OUT', { PAPERPERCENT: '0' }],
    ['headOpen', 40021, 'HEAD OPEN', { HEADUP: '1', HEADUNLATCHED: '1' }],
    ['ribbonOut', 40010, 'RIBBON OUT', { RIBBONPERCENT: '0' }],
    ['cutterJam', 40022, 'CUTTER JAM', { CUTTERHOME: '0' }],
  ])('%s shows in status, and holds labels until it is cleared', async (fault, code, display, sensors) => {
    const rig = await newRig();
    rig.send('SET CUTTER=ON', 'USTATUS DEVICE=ON PAGE=ON');
    expect(rig.info('SENSORS')).not.toMatchObject(sensors);
    rig.device.setFaults({ [fault]: true });
    [1, 1].forEach(() => rig.control.poll());
    expect(rig.take()).toBe(status('USTATUS DEVICE', code, display, 'FALSE'));
    expect(rig.info('SENSORS')).toMatchObject(sensors);
    expect(rig.info('SYSTEMSTATUS').ERROR).toBe(`PENG_${fault.toUpperCase()}`);
    rig.eject();
    rig.send('PERFORM RESUME', 'PERFORM FEED');
    expect([rig.pages, rig.device.release(), rig.codes()]).toEqual([[], [], ['pjl-engine-fault']]);

    rig.device.setFaults({ [fault]: false });
    expect(rig.device.release()).toHaveLength(1);
    rig.control.poll();
    expect(rig.take()).toBe(status('USTATUS DEVICE', 10001, 'READY', 'TRUE') + page(1));
  });

  test('a warning shows while its variable is ON, and holds nothing', async () => {
    const rig = await newRig();
    rig.device.setFaults({ paperLow: true });
    expect(rig.info('SYSTEMSTATUS').WARNING).toBe('NONE');
    rig.send('DEFAULT PAPERLOWWARNING=ON');
    rig.eject();
    expect([rig.info('SYSTEMSTATUS').WARNING, rig.pages.length]).toEqual(['PENG_PAPERLOW', 1]);
  });
});

describe('USTATUS', () => {
  test('TIMED sends the status at its interval', async () => {
    let now = 0;
    const rig = await newRig({ now: () => new Date(now) });
    rig.send('USTATUS TIMED=4', 'USTATUS TIMED=5', 'RDYMSG DISPLAY="LINE 3"');
    const at = (time) => ((now = time), rig.control.poll(), rig.take());
    const timed = status('USTATUS TIMED', 10001, 'LINE 3', 'TRUE');
    expect([4999, 5000, 9999, 10000].map(at)).toEqual(['', timed, '', timed]);
    rig.send('USTATUS TIMED=0');
    expect([at(99999), rig.codes()]).toEqual(['', ['pjl-bad-value']]);
  });

  test('DEVICE=VERBOSE adds the faults of PJL lines', async () => {
    const rig = await newRig();
    expect(rig.send('USTATUS DEVICE=ON', 'FROB')).toBe('');
    expect(rig.send('USTATUS DEVICE=VERBOSE', 'FROB')).toBe(reply('@PJL USTATUS DEVICE', 'CODE=20002'));
  });
});
