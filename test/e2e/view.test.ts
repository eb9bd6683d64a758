import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { render } from '../../src/index.js';
import { findChromium, launchChromium, serveFolder } from '../support/browser.js';
import { bytes, pjl, same } from '../support/jobs.js';
import { PATIENTLY } from './preview-page.js';

const chromium = findChromium('the tests of <pcl-label-view>');
const JOB = readFileSync('examples/form-with-counters.pcl');

test('a server with no DOM can import the element', async () => {
  expect((await import('../../dist/view.js')).PclLabelView).toBeTypeOf('function');
});

describe.skipIf(!chromium)('<pcl-label-view>', () => {
  let browser;
  beforeAll(async () => (browser = await launchChromium(chromium)));
  afterAll(() => browser.close());

  async function host(body, script = 'view.js') {
    const html = `<!doctype html>${body}<script type="module" src="${script}"></script>`;
    const site = await serveFolder('dist', { '/index.html': html, '/job.pcl': JOB });
    const page = await browser.newPage();
    onTestFinished(() => Promise.all([page.close(), site.close()]));
    await page.goto(site.url);
    return { page, site, element: page.locator('pcl-label-view') };
  }

  const showsLabel = (page, label) => {
    const read = async ({ src }) => [...new Uint8Array(await (await fetch(src)).arrayBuffer())];
    const png = async () => Uint8Array.from(await page.locator('img:visible').evaluate(read));
    return expect.poll(async () => same(await png(), label.png()), PATIENTLY).toBe(true);
  };

  const says = (page) => expect.poll(() => page.getByRole('alert').innerText(), PATIENTLY);

  test.each(['view.js', 'preview/view.js'])('from %s pages through a job, without the editor', async (script) => {
    const { page, site } = await host('<pcl-label-view src="job.pcl" label="4"></pcl-label-view>', script);
    const { labels } = await render(JOB);
    await showsLabel(page, labels[3]);
    expect((await page.locator('img').boundingBox()).width).toBe(4 * 96);
    await page.getByLabel('Next label').click();
    await showsLabel(page, labels[4]);
    expect(await page.getByLabel('Next label').isDisabled()).toBe(true);
    expect(site.served.filter(({ body }) => body.includes('cm-content'))).toEqual([]);
  });

  test('takes a job that was set before it was defined, and follows its attributes', async () => {
    const job = '<ESC>E<ESC>*p50x90Y<b id=planted>';
    const set = `<script>document.querySelector('pcl-label-view').job = ${JSON.stringify(job)}</script>`;
    const { page, element } = await host(`<pcl-label-view size="2x1in" style="width: 500px"></pcl-label-view>${set}`);
    await showsLabel(page, (await render(job, { size: '2x1in' })).labels[0]);
    expect((await page.locator('img').boundingBox()).width).toBe(500);
    expect(await page.locator('img').getAttribute('alt')).toBe('<b id=planted>');
    expect(await page.locator('#planted').count()).toBe(0);
    const loaded = await element.evaluate((view) => {
      view.setAttribute('dpi', '203');
      return new Promise((done) => view.addEventListener('load', ({ detail }) => done(detail.label.width)));
    });
    expect(loaded).toBe(406);
  });

  test('says why it has no label, and stops a runaway job', async () => {
    const { page, element } = await host('<pcl-label-view src="missing.pcl"></pcl-label-view>');
    await says(page).toContain('404');
    await element.evaluate((view) => {
      view.setAttribute('src', 'job.pcl');
      view.setAttribute('label', '8');
    });
    await says(page).toContain('ends at label 5');
    const shade = `<ESC>*p0x0Y<ESC>*c1200a29000b50G${'<ESC>*c2P'.repeat(1000)}`;
    const runaway = bytes(`${pjl('SET PAPERLENGTH=71280')}<ESC>&f1y0X${shade}<ESC>&f1X${'<ESC>&f2X'.repeat(400)}`);
    await element.evaluate(
      (view, job) => {
        view.removeAttribute('label');
        view.job = new Uint8Array(job);
      },
      [...runaway],
    );
    await says(page).toContain('milliseconds');
  });
});
