import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, print } from '../support/jobs.js';
import { PROBES } from './ghostpcl/probes.mjs';
import recorded from './ghostpcl/recorded.json';
import { summary } from './ghostpcl/summary.mjs';

const pagesOf = async (job) =>
  (await print(job, { model: 'laserjet', dpi: 300 })).labels.map((label) => label.bitmap());

describe('the dots are those that GhostPCL 10.07 draws', () => {
  test.each(Object.entries(PROBES))('%s', async (name, job) => {
    expect((await pagesOf(`\x1bE${job}`)).map(summary)).toEqual(recorded[name]);
  });
});

// Its page counts, at 300 dpi.
const DRIVER_JOBS = [
  'cups-rastertolabel-300',
  'fop-softfont',
  'gnubarcode-128',
  'groff-lj4',
  'gs-ljet4-300',
  'gutenprint-p1115',
  'mode5-300',
  'pbmtolj-packbits-150',
  'plotutils-hpgl2',
];
const PUBLIC_JOBS = {
  'aspose-w4-form.pcl': 1,
  'cups-testfile.pcl': 1,
  'ghostpdl-fills.pcl': 1,
  'ghostpdl-lineprinter.pcl': 1,
  'ghostpdl-opaque.pcl': 1,
  'ghostpdl-owl.pcl': 1,
  'ghostpdl-spaces.pcl': 3,
  'groupdocs-raster600.pcl': 4,
  'instrument-r3273_pcl_mono_l.pcl': 1,
  'instrument-tds420a_deskjet.pcl': 1,
  'monobit-softfont.sfp': 0,
  'pcldumper-generic.pcl': 1,
  'ppr-pjl-text.pcl': 1,
};

test.each(DRIVER_JOBS)('%s gives one page, as GhostPCL does', async (name) => {
  expect(await pagesOf(fixture(`driver/${name}.pcl`))).toHaveLength(1);
});

// Other people's data, read where it lies.
const PUBLIC = new URL('../../../shared/jobs/public/', import.meta.url);

describe.skipIf(!existsSync(PUBLIC))('public jobs', () => {
  test.each(Object.entries(PUBLIC_JOBS))('%s gives %i pages, as GhostPCL does', async (name, count) => {
    expect(await pagesOf(readFileSync(new URL(name, PUBLIC)))).toHaveLength(count);
  });

  test('PCL XL is refused by name', async () => {
    const { labels, diagnostics } = await print(readFileSync(new URL('wrong-language-pclxl.pxl', PUBLIC)));
    expect(labels).toEqual([]);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
      { message: expect.stringMatching(/PCL ?XL/) },
    ]);
  });
});
