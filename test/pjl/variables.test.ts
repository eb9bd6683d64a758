import { describe, expect, test } from 'vitest';
import { connect, newRig, reply } from './rig.js';

const sides = (names) => names.split(' ').flatMap((name) => [`${name}LEFT`, `${name}RIGHT`]);
const each = (names, ...facts) => (Array.isArray(names) ? names : names.split(' ')).map((name) => [name, ...facts]);

/** Table 14 as the guide gives it: name, least, greatest, and the default where it survives. */
const RANGES = [
  ['HEAT', 1, 30, 4],
  ['HEATBALANCE', 1, 10, 7],
  ['HEADPRESSURE', 1, 10, 7],
  ['RIBBONLOWDIAMETER', 100, 2000, 1380],
  ['RIBBONTENSIONF', 1, 30, 20],
  ['RIBBONTENSIONR', 1, 20, 15],
  ['REWINDTENSION', 1, 20, 11],
  ['GAPMARKNOISE', 0, 600],
  ['NUMBEROFFORMS', 0, 10000],
  ['FORMLENGTH', 0, 99, 4],
  ['CUTBYCOUNT', 0, 32767, 1],
  ['PRINTSPEED', 20, 80, 60],
  ['REVERSESPEED', 0, 50, 0],
  ['RETRACTDELAY', 10, 1000, 70],
  ['LABELPRESENTDIST', 0, 2880, 0],
  ['PAPERLENGTH', 72, 71280, 2880],
  ['HORIZONTALOFFSET', 0, 2800, 0],
  ['VERTICALOFFSET', 0, 7200, 0],
  ['LPARM:PCL FONTNUMBER', 0, 62, 23],
  ['LPARM:PCL PITCH', '0.44', '99.99', '10.00'],
  ['LPARM:PCL PTSIZE', '4.00', '999.75', '12.00'],
  ['DARKNESS', -20, 20],
  ['AUTOLOADCURRENT', 0, 15],
  ['TOFGAIN', 0, 7],
  ['TIMEOUT', 0, 300],
  ['COPIES', 1, 9999, 1],
  ['PORTNUMBER', 0, 65535, 9100],
  ['GPIOPULSEWIDTH', 1, 2000, 1000],
  ...each('RIBBONLENGTH RETRACTTIMEOUT MAINTENANCEALARMDIST', 0, 1000),
  ...each('SHARPNESS CONTRAST RIBBONTENSIONFADJ RIBBONTENSIONRADJ REWINDTENSIONADJ', -10, 10),
  ...each('VERTICALADJ HORIZONTALADJ PRESENTDISTANCEADJ CUTDISTANCEADJ', -100, 100),
  ...each(sides('PAPERTRANS PAPERREFLUP PAPERREFLDOWN GAPTRANS MARKREFLUP MARKREFLDOWN'), 0, 255, 128),
  ['AUTOLOADEMPTY', 0, 255, 128],
  ...each(sides('TRANSCURRENT REFLCURRENTUP REFLCURRENTDOWN'), 0, 32, 16),
];

/** Name, default, other values. */
const CHOICES = [
  ['PAPERSENSORTYPE', 'GAP', 'NONE MARKTOPSIDE MARKUNDERSIDE NOTCH'],
  ['PAPERSENSORSIDE', 'OUTSIDE', 'INSIDE'],
  ['RIBBON', 'INSIDE', 'NONE OUTSIDE'],
  ['CUTTER', 'OFF', 'ON PERLABEL'],
  ['REWINDER', 'OFF', 'CLOCKWISE COUNTERCLOCKWISE'],
  ['ORIENTATION', 'PORTRAIT', 'LANDSCAPE RPORTRAIT RLANDSCAPE'],
  ['RASTERMODE', 'TRANSPARENT', 'OPAQUE'],
  ['LPARM:PCL SYMSET', 'PC8', 'ROMAN8 WINL1 UCS2 ZAPDINGBATS'],
  ['FRONTPANELUNITS', 'IMPERIAL', 'METRIC'],
  ['ERRORRECOVERY', 'REPRINT', 'NOREPRINT'],
  ['GPIO', 'OFF', 'MODE1'],
  ['GPIOSIGNALTYPE8', 'LOW', 'HIGH'],
  ['GPIOSIGNALNAME1', 'SOP', 'EOP'],
  ['GPIOSIGNALNAME7', 'MEDIALOW', 'READY'],
  ...each('ERRORBUZZER WARNINGBUZZER', 'DISABLE', 'SOUND1 SOUND2'),
  ...each('KEYPROMPT PAUSEMODE PRESENTSENSOR PAPERLOWWARNING PAPERCHANGEWARNING PRINTONGAP', 'OFF', 'ON'),
  ...each('TIMEONFRONTPANEL DISKLOCK HEXTRANSFERMODE ECHO', 'OFF', 'ON'),
  ...each('PAPEROUTWARNING COVEROPENWARNING AUTOLOAD AUTOOPTIONDETECT REWINDERFULLWARNING', 'ON', 'OFF'),
  ...each('AUTOCALIBRATE AUTOPRESENTDIST AUTOTENSION AUTOPRESSURE AUTOMEDIAGLOBAL AUTOSPEEDADJUST', 'ON', 'OFF'),
  ['PRINTTRUNCATION', 'ON', 'OFF'],
];

describe('Table 14', () => {
  test.each(RANGES)('%s takes %s to %s', async (name, least, greatest, factory = undefined) => {
    const rig = await newRig({ model: 'p1115' });
    if (factory !== undefined) expect(rig.ask(`DINQUIRE ${name}`)).toEqual([String(factory)]);
    rig.send('JOB SECURITY="0x0000FFFF"');
    for (const [good, bad] of [
      [least, Number(least) - 1],
      [greatest, Number(greatest) + 1],
    ]) {
      rig.send(`DEFAULT ${name}=${good}`);
      expect(rig.codes()).toEqual(name.endsWith('FONTNUMBER') && good === 62 ? ['pjl-no-font'] : []);
      rig.send(`DEFAULT ${name}=${bad}`);
      expect(rig.ask(`DINQUIRE ${name}`)).toEqual([String(good)]);
      const message = expect.stringContaining(`${name.split(' ').at(-1)} takes ${least} to ${greatest}`);
      expect(rig.problems.splice(0)).toMatchObject([{ code: 'pjl-bad-value', message }]);
    }
  });

  test.each(CHOICES)('%s starts as %s', async (name, factory, others) => {
    const rig = await newRig();
    expect(rig.send(`INQUIRE ${name}`)).toBe(reply(`@PJL INQUIRE ${name}`, factory));
    for (const value of others.split(' ')) {
      rig.send(`DEFAULT ${name}=${value.toLowerCase()}`, `DEFAULT ${name}=MAYBE`);
      expect(rig.ask(`DINQUIRE ${name}`)).toEqual([value]);
      expect(rig.problems.splice(0)).toMatchObject([{ message: expect.stringContaining(value) }]);
    }
  });

  test('strings, second names and fixed bits', async () => {
    const rig = await newRig();
    const asked = () =>
      ['PAPERID', 'RIBBONID', 'SHARPNESS', 'GPIOIOCONFIG'].flatMap((name) => rig.ask(`INQUIRE ${name}`));
    expect(asked()).toEqual(['"X+40"', '"Y+20"', '0', '65295']);
    rig.send('SET PAPERID="xg04"', 'SET CONTRAST=-3', 'SET GPIOIOCONFIG=1');
    expect(asked()).toEqual(['"xg04"', '"Y+20"', '-3', '65281']);
  });

  test.each([
    ['p1115', 2880, 2995, 80, 80],
    ['p1115s', 2880, 2995, 80, 80],
    ['p1120n', 2880, 3074, 80, 100],
    ['p1125', 2880, 3074, 100, 120],
    ['p1725', 4320, 4917, 100, 120],
    ['w1110', 2880, 2995, 80, 80],
    ['h-8308p', 5760, 6141, 80, 100],
  ])('the %s has its own widths and speeds', async (model, width, widest, print, feed) => {
    const rig = await newRig({ model });
    const variables = rig.send('INFO VARIABLES');
    expect(variables).toContain(`\nPAPERWIDTH=${width} [2 RANGE]\r\n\t72\r\n\t${widest}\r\n`);
    expect(variables).toContain(`\nPRINTSPEED=60 [2 RANGE]\r\n\t20\r\n\t${print}\r\n`);
    expect(variables).toContain(`\nFEEDSPEED=0 [2 RANGE]\r\n\t0\r\n\t${feed}\r\n`);
    rig.send('SET PAPERWIDTH=7000');
    expect(rig.control.settings.width).toBe(widest);
    expect(rig.problems).toMatchObject([{ severity: 'warning', code: 'pjl-width-cut' }]);
  });

  test('RESOLUTION takes only what the model has', async () => {
    const rig = await newRig({ model: 'p1115' });
    rig.send('SET RESOLUTION=600');
    expect([rig.control.settings.resolution, rig.codes()]).toEqual([300, ['pjl-bad-value']]);
    expect((await newRig({ model: 'p1115s' })).control.settings.resolution).toBe(600);
  });

  test('SET warns of a variable that is not meant for it, and of no other', async () => {
    const rig = await newRig();
    rig.send('SET COPIES=2', 'SET RESOLUTION=300', 'SET CUTTER=ON', 'SET CUTBYCOUNT=2', 'SET TIMEOUT=90');
    expect(rig.problems).toMatchObject([{ severity: 'warning', code: 'pjl-not-per-job', part: 'TIMEOUT=90' }]);
    expect([rig.control.timeout, rig.device.timeout]).toEqual([90, 15]);
  });
});

describe('the layers', () => {
  const copies = (rig) => [...rig.ask('INQUIRE COPIES'), ...rig.ask('DINQUIRE COPIES')].join(' ');

  test.each([
    ['RESET', '3 3'],
    ['JOB', '3 3'],
    ['EOJ', '3 3'],
    ['INITIALIZE', '1 1'],
    ['ENTER LANGUAGE=PCL', '2 3'],
  ])('%s leaves current and default at %s', async (command, expected) => {
    const rig = await newRig();
    rig.send('DEFAULT COPIES=3');
    expect(copies(rig)).toBe('1 3');
    rig.send('SET COPIES=2', command);
    expect(copies(rig)).toBe(expected);
    expect(rig.control.settings.copies).toBe(Number(expected[0]));
  });

  test('a UEL resets only outside every JOB', async () => {
    const rig = await newRig();
    rig.send('JOB', 'JOB', 'EOJ', 'SET COPIES=2');
    rig.uel();
    expect(copies(rig)).toBe('2 1');
    rig.send('EOJ', 'SET COPIES=2');
    rig.uel();
    expect(copies(rig)).toBe('1 1');
  });

  test('streams share defaults but not current values', async () => {
    const first = await newRig();
    const second = connect(first.device);
    first.send('SET COPIES=2', 'DEFAULT COPIES=3');
    expect([copies(second), copies(connect(first.device))]).toEqual(['1 3', '3 3']);
  });

  test('the stock loaded is the factory size', async () => {
    const rig = await newRig({ stock: { width: 2834.6457, length: 4320 } });
    rig.send('DEFAULT PAPERLENGTH=720', 'RESET');
    expect([rig.ask('INQUIRE PAPERWIDTH'), rig.control.settings.length]).toEqual([['2834.65'], 720]);
    rig.send('INITIALIZE');
    expect(rig.control.settings).toMatchObject({ width: 2834.6457, length: 4320 });
  });
});

describe('reading back', () => {
  test.each([
    ['inquire lparm : pcl ptsize', reply('@PJL INQUIRE LPARM:PCL PTSIZE', '12.00')],
    ['INQUIRE PTSIZE', reply('@PJL INQUIRE PTSIZE', '"?"')],
    ['INQUIRE LPARM:PCL COPIES', reply('@PJL INQUIRE LPARM:PCL COPIES', '"?"')],
    ['DINQUIRE LPARM:POSTSCRIPT PITCH', reply('@PJL DINQUIRE LPARM:POSTSCRIPT PITCH', '"?"')],
    ['DINQUIRE NOTHING', reply('@PJL DINQUIRE NOTHING', '"?"')],
    ['DINQUIRE PASSWORD', reply('@PJL DINQUIRE PASSWORD', 'DISABLED')],
  ])('%s', async (request, expected) => expect((await newRig()).send(request)).toBe(expected));

  test("a slip gets a suggestion, and an office printer's variable only a note", async () => {
    const rig = await newRig();
    rig.send('SET PAPERLENGHT=720', 'SET DUPLEX=OFF');
    expect(rig.problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('Did you mean PAPERLENGTH?') },
      { severity: 'info' },
    ]);
  });
});

describe('protection', () => {
  test('a password guards DEFAULT and INITIALIZE, and is never told', async () => {
    const rig = await newRig();
    rig.send('DEFAULT COPIES=3', 'DEFAULT PASSWORD=1776', 'RESET', 'DEFAULT COPIES=4', 'INITIALIZE');
    rig.send('SET PASSWORD=0', 'JOB PASSWORD=1', 'DEFAULT PASSWORD=0', 'SET COPIES=5');
    expect(rig.codes()).toEqual(Array(4).fill('pjl-protected'));
    expect([rig.ask('DINQUIRE COPIES'), rig.ask('INQUIRE COPIES')]).toEqual([['3'], ['5']]);
    expect([rig.ask('DINQUIRE PASSWORD'), rig.ask('INQUIRE PASSWORD')]).toEqual([['ENABLED'], ['ENABLED']]);
    expect(rig.send('INFO VARIABLES', 'PERFORM PRINTSETTINGS') + rig.printed).not.toContain('1776');

    rig.send('EOJ', 'JOB PASSWORD=1776', 'DEFAULT PASSWORD=42', 'DEFAULT COPIES=6', 'EOJ', 'DEFAULT COPIES=7');
    expect([rig.ask('DINQUIRE COPIES'), rig.codes()]).toEqual([['6'], ['pjl-protected']]);
  });

  test('SECURITY opens the variables of footnote 4 until the EOJ', async () => {
    const rig = await newRig();
    rig.send('DEFAULT VERTICALADJ=1', 'SET VERTICALADJ=2', 'DEFAULT SHARPNESS=1', 'SET SHARPNESS=2');
    expect(rig.codes()).toEqual(Array(3).fill('pjl-protected'));
    rig.send('JOB SECURITY="0x0000FFFF"', 'DEFAULT VERTICALADJ=3', 'EOJ', 'DEFAULT VERTICALADJ=4');
    expect([rig.ask('DINQUIRE VERTICALADJ'), rig.control.settings.adjustY]).toEqual([['3'], 3]);
  });
});
