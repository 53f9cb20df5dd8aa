import fs from 'node:fs';
import path from 'node:path';
import { makeFolder } from '../support/folder';
import { PASSWORD, ROOT, serve } from '../support/server';
import { openPage } from './browser';

/** A copy of the demo site, which a test may change. */
export async function serveDemo(variables) {
  const folder = makeFolder();
  fs.cpSync(path.join(ROOT, 'content'), folder.path('content'), { recursive: true });
  return Object.assign(await serve(folder.dir, variables), { folder });
}

/** The control panel, logged in through its form. `faults` collects the errors of its scripts. */
export async function openPanel(server, role, options) {
  const page = await openPage(server.origin, options);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  const dialog = page.locator('dialog[open]').last();
  const panel = Object.assign(page, {
    faults,
    dialog,
    push: (name, within = page) => within.getByRole('button', { name, exact: true }).first().click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    field: (label, within = page) => within.getByLabel(new RegExp(`^${label}\\W*(required)?\\W*$`)).first(),
    async logIn(within = page) {
      await panel.field('Email', within).fill(`${role}@example.com`);
      await panel.field('Password', within).fill(PASSWORD);
      await panel.push('Log in', within);
    },
  });
  await page.goto('/admin');
  await panel.logIn();
  await page.waitForURL(/\/admin\/?$/);
  return panel;
}
