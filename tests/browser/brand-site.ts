import { makeFolder } from '../support/folder';
import { cli, serve } from '../support/server';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><circle cx="20" cy="20" r="19" fill="#0d7680"/><path d="M8 24q6-9 12 0t12 0" fill="none" stroke="#fff" stroke-width="3"/></svg>';

/** A site as `init` writes it, served, with admin@example.com on its staff. */
export async function newSite(variables) {
  const folder = makeFolder();
  await cli(['init', folder.dir]);
  const server = Object.assign(await serve(folder.dir, variables), { folder });
  await server.staff();
  return server;
}

/** From the checklist of a new site's dashboard to a saved design. It leaves the panel on the Design screen. */
export async function brandSite(
  panel,
  { name = 'Harbour Notes', layout = 'Magazine', colour = 'Teal' } = {},
) {
  await panel.getByRole('link', { name: 'Open Design' }).click();
  await panel.getByRole('radio', { name: layout }).check();
  await panel.field('Name').fill(name);
  await panel.push('Choose the logo');
  await panel.dialog
    .locator('input[type=file]')
    .setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(LOGO) });
  await panel.frameLocator('iframe').locator('header img').waitFor();
  await panel.push(colour);
  await panel.field('Footer text').fill(`© ${name}`);
  await panel.push('Save');
  await panel.getByText('Saved', { exact: true }).waitFor();
  return { name };
}
