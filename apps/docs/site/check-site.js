// Uses the built manual in Chromium. CHROMIUM names the program. With a folder as its argument, it leaves pictures there.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { runChecks } from '../../../tooling/release/commands.js';

const site = join(import.meta.dirname, '../.vitepress/dist');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

// VitePress's own preview listens on every interface.
const server = createServer(async (request, response) => {
  const path = join(site, new URL(request.url, 'http://localhost').pathname);
  const content = await readFile(path).catch(() => undefined);
  response.writeHead(content ? 200 : 404, { 'content-type': TYPES[extname(path)] ?? 'text/plain' });
  response.end(content);
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert.ok(executablePath, 'Chromium was not found. Install it, or set CHROMIUM to its program.');
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ baseURL: `http://127.0.0.1:${server.address().port}` });
page.setDefaultTimeout(180_000);
const faults = [];
page.on('pageerror', (error) => faults.push(error.message));

const click = (name) => page.getByRole('button', { name, exact: true }).click();
const status = (text) => page.getByRole('status').filter({ hasText: text });

async function picture(name) {
  const [, , folder] = process.argv;
  if (folder)
    await page.screenshot({ path: join(folder, `${name}.png`), fullPage: name !== 'reference' });
}

async function run(text) {
  if (text) await page.getByLabel('Case').fill(text);
  await click('Run');
  await page.locator('.summary, [role=alert]').waitFor();
  return page.locator('.summary, [role=alert]').textContent();
}

await page.goto('/playground.html');
await runChecks({
  async 'the first example finds mode S'() {
    assert.match(await run(), /S +0\.21810265/);
    await picture('playground');
  },

  async 'every example converges, and draws its figures'() {
    for (const name of await page.locator('option').allTextContents()) {
      await page.getByLabel('Example').selectOption(name);
      assert.match(await run(), /converged by/, name);
      const widths = await page
        .locator('figure img')
        .evaluateAll((images) =>
          Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth))),
        );
      assert.ok(widths.length > 0 && widths.every((width) => width > 100), name);
    }
    await picture('bow-shock');
  },

  async 'bad input gets its line and cure, and stays text'() {
    assert.match(await run('problem: lid-cavity\nreynods: 100'), /case:2: .*reynolds/);
    await picture('error');
    const markup = '<img src=x id=injected>';
    assert.ok(
      (await run(`problem: lid-cavity\nreynolds: 1\nmesh: {cells: 16}\ntitle: ${markup}`)).includes(
        markup,
      ),
    );
    assert.equal(await page.locator('#injected').count(), 0);
    const own =
      'problem: stability\nflow: {type: table, file: own.csv, units: edge}\nreynolds: 1\nomega: 1';
    assert.match(await run(own), /own\.csv.*numerov command/);
  },

  async 'a long run can be cancelled, and the next one works'() {
    await page.getByLabel('Case').fill('problem: lid-cavity\nreynolds: 5000\nmesh: {cells: 512}');
    const started = page.waitForEvent('worker');
    await click('Run');
    const closed = (await started).waitForEvent('close');
    await click('Cancel');
    await Promise.all([closed, status('Cancelled').waitFor()]);
    assert.match(
      await run('problem: lid-cavity\nreynolds: 1\nmesh: {cells: 16}'),
      /by compact-nine-point/,
    );
  },

  async 'the reference pages are filled'() {
    for (const [path, wanted] of [
      ['api/lst', 'findModes'],
      ['keys', 'flow.stagnationTemperature'],
      ['schemes', 'upwind-explicit-5'],
    ]) {
      await page.goto(`/generated/${path}.html`);
      assert.ok((await page.locator('main').textContent()).includes(wanted), path);
    }
    await picture('reference');
  },

  'no page threw an error': () => assert.deepEqual(faults, []),
});
await browser.close();
server.close();
