import { expect, test } from 'vitest';
import { image } from '../support/folder';
import { brandSite, newSite } from './brand-site';
import { accessibilityFaults, openPage } from './browser';
import { answer, bodyOf, paste, settled, slash } from './editor';
import { openPanel } from './panel';

const TABLE =
  '<table><tr><td colspan="2">Tides</td></tr><tr><td rowspan="2">Monday</td><td>06:10</td></tr><tr><td>18:35</td></tr></table>';

const fontsOf = (...places) =>
  Promise.all(places.map((place) => place.evaluate((element) => getComputedStyle(element).fontFamily)));

test('with only the panel, a new site gets its own look and a first post', { timeout: 180_000 }, async () => {
  const server = await newSite();
  const panel = await openPanel(server, 'admin');
  const { name } = await brandSite(panel);

  await panel.getByRole('link', { name: 'Dashboard' }).click();
  await panel.push('Write a post');
  await panel.field('Title', panel.dialog).fill('Low water');
  await panel.push('Create');
  await settled(panel);
  const inEditor = await fontsOf(panel.getByLabel('Title', { exact: true }), bodyOf(panel));
  await panel.keyboard.type('The harbour empties twice a day.\n');
  await slash(panel, 'Picture');
  const photo = { name: 'Harbour.jpg', mimeType: 'image/jpeg', buffer: await image(900, 600, 'jpeg') };
  await panel.dialog.locator('input[type=file]').setInputFiles(photo);
  await settled(panel);
  await panel.getByLabel('Caption').click();
  await panel.keyboard.type('Boats on the mud\n');
  await settled(panel);
  await slash(panel, 'Video');
  await answer(panel, { Address: 'https://vimeo.com/123' });
  await paste(panel, { 'text/html': TABLE, 'text/plain': 'Tides' });
  await bodyOf(panel).locator('> p').last().click();
  await settled(panel);
  await slash(panel, 'Members only');
  await panel.keyboard.type('The cockles are by the third buoy.');
  await panel.push('Publish');
  await panel.dialog.getByText('What is below the divider is for members.').waitFor();
  await panel.push('Publish', panel.dialog);
  await panel.sees('Published ·');

  const guest = await openPage(server.origin);
  await guest.goto('/blog/low-water');
  expect(inEditor).toEqual(await fontsOf(guest.locator('h1'), guest.locator('.prose').first()));
  const cellsOf = (rows) => rows.map(({ cells }) => [...cells].map(({ textContent }) => textContent));
  expect({
    title: await guest.title(),
    hasLogo: await guest.locator('header img').first().isVisible(),
    table: await guest.locator('.prose tr').evaluateAll(cellsOf),
    caption: await guest.locator('figcaption').innerText(),
    picture: (await server.get(await guest.locator('.prose figure img').getAttribute('src'))).status,
    video: await guest.locator('.prose iframe').getAttribute('src'),
    faults: [...(await accessibilityFaults(guest)), ...panel.faults],
  }).toEqual({
    title: `Low water · ${name}`,
    hasLogo: true,
    table: [
      ['Tides', ''],
      ['Monday', '06:10'],
      ['', '18:35'],
    ],
    caption: 'Boats on the mud',
    picture: 200,
    video: 'https://player.vimeo.com/video/123',
    faults: [],
  });
  expect(await guest.content()).not.toContain('cockles');
  const member = await server.member('reader@example.com');
  expect((await member.get('/blog/low-water')).text).toContain('The cockles are by the third buoy.');
});
