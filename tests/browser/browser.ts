import fs from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { onCleanup } from '../support/cleanup';

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((dir) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(dir, name)),
  );
  const found = process.env.CHROMIUM_PATH ?? onPath.find((file) => fs.existsSync(file));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM_PATH.');
  return found;
}

/** A page in a new browser. `strayRequests` collects whatever it asks of another server, which is never sent. */
export async function openPage(origin, options) {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-background-networking', '--disable-component-update'],
  });
  onCleanup(() => browser.close());
  const context = await browser.newContext({ baseURL: origin, ...options });
  const strayRequests = [];
  await context.route(
    (url) => url.port !== new URL(origin).port,
    (route) => strayRequests.push(route.request().url()) && route.abort(),
  );
  const page = await context.newPage();
  page.setDefaultTimeout(15_000);
  return Object.assign(page, {
    strayRequests,
    heading: () => page.locator('h1').innerText(),
    /** Follows a link or presses a button, and waits for the page that it leads to. */
    async go(role, name, within = page.locator('main')) {
      await Promise.all([
        page.waitForEvent('load'),
        within.getByRole(role, { name, exact: true }).first().click(),
      ]);
    },
    async enter(fields) {
      for (const [label, value] of Object.entries(fields))
        await page.getByLabel(label, { exact: true }).first().fill(value);
    },
  });
}

export async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
