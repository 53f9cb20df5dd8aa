import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { PASSWORD, ROOT, serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { openPage } from './browser';

test.each([false, true])(
  'on the demo site a visitor reads, joins, comments, and finds it after a restart (JavaScript: %s)',
  async (javaScriptEnabled) => {
    const server = await serve(ROOT);
    const page = await openPage(server.origin, { javaScriptEnabled });
    await page.goto('/');
    await page.go('link', 'Start with a folder');
    expect(await page.locator('article').first().innerText()).toContain('reading it where it is');

    await page.go('link', 'Blog');
    await page.go('link', 'A post for members');
    expect(await page.heading()).toBe('Log in');
    await page.go('link', 'Create an account');
    await page.enter({ Name: 'Reader', Email: 'reader@example.com', Password: PASSWORD });
    await page.go('button', 'Create an account');
    expect(await page.locator('article').first().innerText()).toContain('You are in.');

    await page.enter({ 'Your comment': 'Hello from *inside*' });
    await page.go('button', 'Post comment');
    await server.restart();
    await page.reload();
    expect(await page.locator('#comments .prose').innerText()).toBe('Hello from inside');

    await page.go('link', 'Account', page);
    await page.go('button', 'Log out');
    await page.goto('/blog/members-only');
    expect([await page.heading(), page.strayRequests]).toEqual(['Log in', []]);
  },
);

test('register, verify by mail, read a gated page, comment, and get a reply', async () => {
  const smtp = await startSmtp();
  const server = await serve(
    { 'gated.md': md('id: gated\ntitle: Gated\nprotect: logged_in_verified') },
    { SMTP_URL: smtp.url },
  );
  const page = await openPage(server.origin, { javaScriptEnabled: false });
  await page.goto('/blog/gated');
  await page.go('link', 'Create an account');
  await page.enter({ Name: 'First', Email: 'first@example.com', Password: PASSWORD });
  await page.go('button', 'Create an account');
  expect(await page.heading()).toBe('Check your email');
  await page.goto((await smtp.take('first@example.com')).path);
  await page.go('button', 'Confirm your email');
  await page.enter({ 'Your comment': 'A question' });
  await page.getByLabel('Email me when someone replies').check();
  await page.go('button', 'Post comment');

  await server.member('second@example.com', '--name', 'Second');
  const other = await openPage(server.origin, { javaScriptEnabled: false });
  await other.goto('/blog/gated');
  await other.enter({ Email: 'second@example.com', Password: PASSWORD });
  await other.go('button', 'Log in');
  await other.go('button', 'Send a verification link');
  await other.goto((await smtp.take('second@example.com')).path);
  await other.go('button', 'Verify your email');
  await other.go('link', 'Reply to First');
  await other.getByRole('textbox', { name: 'Reply to First' }).fill('An answer');
  await other.go('button', 'Post comment');

  const { path, link } = await smtp.take('first@example.com');
  await page.goto('/');
  await page.goto(path + link.hash);
  expect(await page.locator(link.hash).innerText()).toMatch(/Second.*replying to First.*An answer/s);
});

test('a password page', async () => {
  const server = await serve({
    'a.md': md({ title: 'Behind the door', _protect: { password: { allowed: ['Sesame'] } } }),
  });
  const page = await openPage(server.origin, { javaScriptEnabled: false });
  await page.goto('/blog/a');
  await page.enter({ Password: 'sesame' });
  await page.go('button', 'Unlock');
  expect(await page.getByRole('alert').innerText()).toContain('not the password');
  await page.enter({ Password: 'Sesame' });
  await page.go('button', 'Unlock');
  expect(await page.heading()).toBe('Behind the door');
});

test('a reset', async () => {
  const smtp = await startSmtp();
  const server = await serve({ 'gated.md': md('title: Gated\nprotect: logged_in') }, { SMTP_URL: smtp.url });
  await server.member('m@example.com');
  const page = await openPage(server.origin, { javaScriptEnabled: false });
  await page.goto('/blog/gated');
  await page.go('link', 'Forgot your password?');
  await page.enter({ Email: 'm@example.com' });
  await page.go('button', 'Email me a link');
  const { path } = await smtp.take('m@example.com');
  await page.goto(path);
  await page.enter({ 'New password': 'a new password' });
  await page.go('button', 'Save password');
  expect(await page.heading()).toBe('Gated');
  await page.goto(path);
  expect(await page.heading()).toBe('This link no longer works');
});
