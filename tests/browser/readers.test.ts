import { beforeAll, expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { accessibilityFaults, openPage } from './browser';
import { openPanel } from './panel';

const EMAIL = 'ada@example.com';

let server, smtp, admin;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await serve(
    {
      'site.yaml': { title: 'Leaves', newsletter: { collections: 'blog' } },
      'a.md': md({ id: 'a', title: 'First post', date: '2024-03-01' }, 'Some words.'),
    },
    { SMTP_URL: smtp.url },
  );
  admin = await server.staff();
});

test('a reader subscribes from the header, comments, and turns the newsletter off', async () => {
  const page = await openPage(server.origin, { viewport: { width: 390, height: 800 } });
  await page.goto('/blog/a');
  await page.go('link', 'Subscribe', page.getByRole('banner'));
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.enter({ Email: EMAIL });
  await page.go('button', 'Subscribe');
  await page.goto((await smtp.take(EMAIL)).path);
  await page.go('button', 'Confirm your subscription');
  await page.go('link', 'Back to the site');
  expect([await page.heading(), await page.getByText('Subscribe', { exact: true }).count()]).toEqual([
    'First post',
    0,
  ]);
  await page.enter({ 'Your comment': 'A question', Name: 'Ada' });
  await page.getByRole('button', { name: 'Post comment' }).click();
  await page.getByText('Commenting as Ada').waitFor();
  await page.goto('/account');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.go('switch', 'Email me new posts');
  expect(await page.getByRole('switch').isChecked()).toBe(false);

  await page.go('button', 'Log out');
  await page.goto('/login');
  await page.enter({ Email: EMAIL });
  await page.go('button', 'Log in');
  await page.goto((await smtp.take(EMAIL, /sign-in link/)).path);
  await page.go('button', 'Sign in');
  await page.goto('/account');
  expect(await page.heading()).toBe('Your account');
});

test('staff reply from moderation and on the site', async () => {
  const panel = await openPanel(server, 'admin');
  await panel.goto('/admin/comments?status=approved');
  await panel.push('Reply to Ada');
  await panel.getByLabel('Your reply to Ada').fill('From the panel');
  await panel.push('Post reply');
  await panel.sees('Reply posted');
  await panel.goto('/blog/a');
  await panel.go('link', 'Reply to Ada');
  await panel.getByRole('textbox', { name: 'Reply to Ada' }).fill('From the site');
  await panel.go('button', 'Post comment');
  expect(await panel.locator('#comments li[id]').allInnerTexts()).toEqual([
    expect.not.stringContaining('Staff'),
    expect.stringMatching(/Staff.*From the panel/s),
    expect.stringMatching(/Staff.*From the site/s),
  ]);
  expect([panel.faults, await accessibilityFaults(panel)]).toEqual([[], []]);
});

test('an admin filters, pages and labels the list, and notes and deletes a reader', async () => {
  const others = Array.from({ length: 35 }, (_, number) => `reader${number}@example.com`);
  await admin.upload('subscribers/import', {}, `email\n${others.join('\n')}`);
  const panel = await openPanel(server, 'admin');
  const rows = () => panel.locator('main li').count();
  await panel.goto('/admin/subscribers');
  await panel.sees('35 readers');
  await panel.push('Next');
  await expect.poll(rows).toBe(5);
  await panel.getByLabel('Select all').check();
  await panel.getByLabel('Label name').fill('Fair');
  await panel.keyboard.press('Enter');
  await panel.getByLabel('Label', { exact: true }).selectOption('Fair');
  await panel.sees(/^5 selected$/);
  expect(await accessibilityFaults(panel)).toEqual([]);

  await panel.goto('/admin/members');
  await panel.getByRole('link', { name: /Ada/ }).click();
  await panel.getByRole('region', { name: 'Comments' }).getByText('A question').waitFor();
  await panel.getByLabel('Notes about this reader').fill('Asked a question');
  await panel.push('Save notes');
  await panel.sees('Saved');
  await panel.reload();
  expect(await panel.getByLabel('Notes about this reader').inputValue()).toBe('Asked a question');
  expect(await accessibilityFaults(panel)).toEqual([]);
  await panel.push('Delete');
  await panel.push('Delete for good', panel.dialog);
  await panel.sees('35 readers');
  expect(panel.faults).toEqual([]);
});
