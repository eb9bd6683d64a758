import { describe, expect, test } from 'vitest';
import { connect, newDevice, newRig } from './rig.js';

describe('the disk', () => {
  test.each([
    [0, 'a.pcl', 'LABELFILES'],
    [1, 'a.stc', 'SETUPFILES'],
    [2, 'a.stm', 'MEDIAFILES'],
    [3, 'a.png', 'IMAGEFILES'],
    [4, 'a.qm', 'LANGUAGEFILES'],
  ])('TYPE=%i stores, replaces, lists and deletes %s', async (type, name, list) => {
    const rig = await newRig();
    const file = `TYPE=${type} NAME="0:${name}"`;
    rig.download(file, 'first');
    rig.download(file, 'two');
    expect(rig.ask(`INFO ${list}`)).toEqual([`${name} TYPE=FILE SIZE=3`]);
    expect(rig.ask('INFO FONTFILES')).toEqual([]);
    expect(rig.ask('INFO FILESYS')).toEqual(['VOLUME=0:', 'TOTAL=1000', 'FREE=997', 'STATUS=READ-WRITE']);
    rig.send(`FSDELETE ${file}`);
    expect([rig.ask(`INFO ${list}`), rig.info('FILESYS').FREE, rig.problems]).toEqual([[], '1000', []]);
  });

  test('has directories, which must be empty to be deleted', async () => {
    const rig = await newRig();
    rig.send('FSMKDIR NAME="0:\\pcl"', 'FSMKDIR NAME="0:\\pcl\\"');
    rig.download('NAME="0:\\pcl\\macros\\7"', 'abc');
    expect(rig.ask('INFO LABELFILES')).toEqual([
      'pcl TYPE=DIR',
      'pcl\\macros TYPE=DIR',
      'pcl\\macros\\7 TYPE=FILE SIZE=3',
    ]);
    expect([rig.device.hasMacroFiles, rig.device.macroFile(7)?.length, rig.problems]).toEqual([true, 3, []]);

    rig.send('FSDELETE NAME="0:pcl"', 'FSMKDIR NAME="0:pcl/macros/7"', 'FSMKDIR NAME="0:pcl/macros/7/8"');
    rig.download('NAME="0:pcl"', 'x');
    expect(rig.codes()).toEqual(Array(4).fill('pjl-file-refused'));
    rig.send('FSDELETE NAME="0:pcl/macros/7"', 'FSDELETE NAME="0:pcl/macros"');
    expect([rig.ask('INFO LABELFILES'), rig.device.hasMacroFiles]).toEqual([['pcl TYPE=DIR'], false]);
  });

  test.each(['0:..\\a', '0:a/../b', '1:a', 'C:\\a', '0:', '0:a\x00', `0:${'a'.repeat(254)}`])(
    'refuses the name %j, and skips the data',
    async (name) => {
      const rig = await newRig();
      expect(rig.download(`NAME="${name}"`, 'abc')).toMatchObject({ count: 3, keep: false });
      expect([rig.codes(), rig.ask('INFO LABELFILES')]).toEqual([['pjl-bad-value'], []]);
    },
  );

  test('keeps to its quota before it buffers a byte', async () => {
    const rig = await newRig();
    rig.download('NAME="0:a"', 'x'.repeat(600));
    expect(rig.download('NAME="0:b"', 'x'.repeat(401)).keep).toBe(false);
    expect(rig.problems).toMatchObject([{ code: 'pjl-disk-full', message: expect.stringContaining('400 are free') }]);
    rig.download('NAME="0:a"', 'x'.repeat(1000));
    expect(rig.info('FILESYS').FREE).toBe('0');
  });

  test('keeps to its quota when two streams download at once', async () => {
    const rig = await newRig();
    const slow = rig.line('FSDOWNLOAD FORMAT:BINARY SIZE=600 NAME="0:a"');
    connect(rig.device).download('NAME="0:b"', 'x'.repeat(600));
    slow.receive(new Uint8Array(600));
    expect([rig.codes(), rig.info('FILESYS').FREE]).toEqual([['pjl-disk-full'], '400']);
  });

  test('bounds the number of its entries', async () => {
    const rig = await newRig();
    for (let number = 0; number <= 4096; number++) rig.line(`FSMKDIR NAME="0:${number}"`);
    expect(rig.codes()).toEqual(['pjl-disk-full']);
  });

  test('points out a missing or wrong TYPE', async () => {
    const rig = await newRig();
    rig.download('NAME="0:a.png"', 'x');
    rig.send('FSDELETE TYPE=3 NAME="0:a.png"', 'FSDELETE TYPE=6 NAME="0:a.png"');
    expect(rig.problems.map(({ message }) => message)).toEqual([
      expect.stringContaining('give TYPE=3'),
      expect.stringContaining('stored with TYPE=0'),
      expect.stringContaining('TYPE takes 0 to 5'),
    ]);
    expect(rig.ask('INFO LABELFILES')).toHaveLength(1);
  });

  test('DISKLOCK makes it read-only, and SET is no way round the password', async () => {
    const rig = await newRig();
    rig.download('NAME="0:a.pcl"', 'abc');
    rig.send('DEFAULT DISKLOCK=ON', 'DEFAULT PASSWORD=9', 'SET DISKLOCK=OFF');
    rig.download('NAME="0:b.pcl"', 'abc');
    rig.send('FSDELETE NAME="0:a.pcl"', 'FSMKDIR NAME="0:c"', 'FSINIT VOLUME="0:"', 'CONFIG SAVESETUP="0:s.stc"');
    rig.send('PERFORM PRINTFILE="a.pcl"');
    expect(rig.codes()).toEqual(['pjl-protected', ...Array(5).fill('pjl-disk-locked')]);
    expect([rig.info('FILESYS'), rig.printed]).toMatchObject([{ FREE: '997', STATUS: 'READ-ONLY' }, ['abc']]);
  });

  test('FSINIT clears the files and restarts, but keeps the defaults', async () => {
    const rig = await newRig();
    rig.download('NAME="0:a"', 'abc');
    rig.send('DEFAULT COPIES=2', 'FSINIT VOLUME="1:"');
    expect(rig.info('FILESYS').FREE).toBe('997');
    rig.send('FSINIT VOLUME="0:"');
    expect([rig.info('FILESYS').FREE, rig.info('SYSTEMINFO').REBOOTS, rig.ask('INQUIRE COPIES')]).toEqual([
      '1000',
      '1',
      ['2'],
    ]);
  });
});

describe('CONFIG', () => {
  const values = (rig, command) =>
    ['HEAT', 'PAPERID', 'COPIES', 'LPARM:PCL PITCH'].flatMap((name) => rig.ask(`${command} ${name}`));

  test.each([
    ['SETUP', 'a.stc', ['9', '"A B"', '3', '16.67']],
    ['MEDIA', 'a.stm', ['9', '"A B"', '1', '10.00']],
  ])('SAVE%s and LOAD bring the values back', async (kind, name, expected) => {
    const rig = await newRig({ limits: { diskBytes: 9999 } });
    rig.send('SET HEAT=9', 'DEFAULT PAPERID="A B"', 'SET COPIES=3', 'DEFAULT LPARM:PCL PITCH=16.67');
    rig.send(`CONFIG SAVE${kind}="0:${name}"`, 'INITIALIZE', `CONFIG LOAD${kind}="${name}"`);
    expect([values(rig, 'INQUIRE'), values(rig, 'DINQUIRE'), rig.problems]).toEqual([expected, expected, []]);
    expect(rig.ask('INQUIRE SETUPFILE')).toEqual([kind === 'SETUP' ? '"a.stc"' : '""']);
  });

  test.each([
    ['\x00binary', 'line 2 is not'],
    ['@PJL DEFAULT HEAT=31', 'HEAT takes 1 to 30'],
    ['@PJL DEFAULT DISKLOCK=OFF', 'line 2 is not'],
    ['@PJL DEFAULT VERTICALADJ=1', 'line 2 is not'],
  ])('a setup with the line %j changes nothing', async (line, why) => {
    const rig = await newRig();
    rig.download('TYPE=1 NAME="0:a.stc"', `@PJL DEFAULT COPIES=2\n${line}`);
    rig.send('CONFIG LOADSETUP="a.stc"');
    expect([rig.ask('DINQUIRE COPIES'), rig.problems]).toMatchObject([
      ['1'],
      [{ message: expect.stringContaining(why) }],
    ]);
  });

  test('loading needs the password and the file', async () => {
    const rig = await newRig();
    rig.download('TYPE=1 NAME="0:a.stc"', '@PJL DEFAULT COPIES=2');
    rig.download('TYPE=4 NAME="0:nl.qm"', 'x');
    rig.send(
      'DEFAULT PASSWORD=1',
      'CONFIG LOADSETUP="a.stc"',
      'CONFIG LOADLANGUAGE="nl.qm"',
      'CONFIG LOADLANGUAGE="sv.qm"',
    );
    expect([rig.codes(), rig.info('SYSTEMINFO').LANGUAGE]).toEqual([['pjl-protected', 'pjl-file-not-found'], 'nl.qm']);
  });
});

describe('a snapshot', () => {
  const CHANGES = [
    (rig) => rig.send('DEFAULT PAPERWIDTH=1440.5'),
    (rig) => rig.send('INCREMENT ID=1 START=99999999999999999 STEP=-2 LENGTH=19 FILL=" " PREFIX="<"'),
    (rig) => rig.send('DATETIME ID=2 FORMAT="%c %Z" OFFSET=60'),
    (rig) => rig.eject(2),
    (rig) => rig.send('PERFORM SETTIMEZONE="Europe/London"'),
    (rig) => rig.send('PERFORM SETDATETIME="2030-07-01 12:00:00"'),
    (rig) => rig.download('NAME="0:\\pcl\\macros\\1"', 'abc'),
    (rig) => rig.send('PERFORM CUT'),
  ];
  async function used() {
    const rig = await newRig();
    CHANGES.forEach((change) => change(rig));
    return rig;
  }

  test('carries defaults, counters, the clock and the disk to another printer', async () => {
    const device = await newDevice();
    device.restore(structuredClone((await used()).device.snapshot()));
    const rig = connect(device);
    expect([1, 2].map((id) => rig.control.readVariable(id))).toEqual([
      '<  99999999999999997',
      'Mon Jul  1 12:01:00 2030 BST',
    ]);
    expect([rig.control.settings.width, rig.ask('INFO PAGECOUNT')]).toEqual([1440.5, ['PAGECOUNT=2']]);
    expect(device.macroFile(1)).toEqual(Uint8Array.of(97, 98, 99));
  });

  test('has a revision that moves with it and not with questions', async () => {
    const rig = await newRig();
    for (const change of CHANGES) {
      const { revision } = rig.device;
      rig.send('INFO STATUS', 'SET COPIES=2', 'JOB', 'EOJ');
      expect(rig.device.revision).toBe(revision);
      change(rig);
      expect(rig.device.revision).not.toBe(revision);
    }
  });

  test('may come from another release', async () => {
    const device = await newDevice();
    device.restore({ ...device.snapshot(), defaults: { NEWER: 1, COPIES: 2 }, totals: { labels: 7 } });
    expect(device.snapshot()).toMatchObject({ defaults: { COPIES: 2 }, totals: { labels: 7, cuts: 0 } });
  });

  test.each([
    [() => null, 'it must be an object'],
    [(state) => ({ ...state, defaults: { COPIES: 0 } }), 'takes 1 to 9999'],
    [(state) => ({ ...state, counters: [{ ...state.counters[0], START: '-1' }] }), 'outside its MIN and MAX'],
    [(state) => ({ ...state, dates: {} }), 'dates must be a list'],
    [(state) => ({ ...state, totals: { labels: -1 } }), 'total of labels'],
    [(state) => ({ ...state, clock: { shift: 0, timeZone: 'Nowhere' } }), 'IANA zone'],
    [(state) => ({ ...state, files: [{ type: 0, path: 'a', bytes: [1] }] }), 'Uint8Array'],
    [(state) => ({ ...state, files: [{ type: 0, path: 'a', bytes: new Uint8Array(1001) }] }), '1000 are free'],
  ])('that is bad is refused whole: %# %s', async (spoil, why) => {
    const { device } = await used();
    const before = structuredClone(device.snapshot());
    expect(() => device.restore(spoil({ ...before, defaults: {} }))).toThrow(why);
    expect(device.snapshot()).toEqual(before);
  });
});
