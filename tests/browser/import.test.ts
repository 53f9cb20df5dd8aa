import { expect, test } from 'vitest';
import { wordpress } from '../import/exports';
import { serve } from '../support/server';
import { accessibilityFaults } from './browser';
import { openPanel } from './panel';

test('an admin imports only what a dry run has shown, and reads the report', async () => {
  const server = await serve({});
  await server.staff();
  const panel = await openPanel(server, 'admin');
  const choose = (text) =>
    panel
      .locator('input[type=file]')
      .setInputFiles({ name: 'old.xml', mimeType: 'text/xml', buffer: Buffer.from(text) });
  const canImport = () => panel.getByRole('button', { name: 'Import', exact: true }).isVisible();
  await panel.getByRole('link', { name: 'Import' }).click();
  await choose('<rss><channel>');
  await panel.sees('It may be cut short');
  expect(await canImport()).toBe(false);

  await choose(wordpress.site(wordpress.item(1, { content: '[slider id="1"]' })));
  await panel.sees('Shortcodes of plugins');
  expect([(await server.get('/blog/p1')).status, await accessibilityFaults(panel)]).toEqual([404, []]);
  await panel.getByLabel('Leave images on the old site').check();
  expect(await canImport()).toBe(false);
  await panel.push('Do a dry run');
  await panel.push('Import');
  await panel.getByRole('heading', { name: 'Imported' }).waitFor();
  expect([
    await panel.getByLabel('Counts').innerText(),
    (await server.get('/blog/p1')).status,
    panel.faults,
  ]).toEqual([expect.stringMatching(/1\s+posts added/), 200, []]);
});
