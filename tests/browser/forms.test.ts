import { expect, test } from 'vitest';
import { startSmtp } from '../support/smtp';
import { accessibilityFaults, openPage } from './browser';
import { openPanel, serveDemo } from './panel';

test(
  'an editor builds a form, a visitor sends it, and both the submission and the mail arrive',
  { timeout: 120_000 },
  async () => {
    const smtp = await startSmtp();
    const server = await serveDemo({ SMTP_URL: smtp.url });
    await server.staff('editor');
    const editor = await openPanel(server, 'editor');
    await editor.getByRole('link', { name: 'Forms' }).click();
    await editor.push('New form');
    await editor.field('Title', editor.dialog).fill('Booking');
    await editor.push('Create');
    for (const [label, type, width] of [
      ['Table', 'Text', '50%'],
      ['', 'Spacer', '50%'],
      ['Wishes', 'Long text', '100%'],
    ]) {
      await editor.push('Add a field');
      await editor.field('Label', editor.dialog).fill(label);
      await editor.field('Type', editor.dialog).selectOption({ label: type });
      await editor.field('Width', editor.dialog).selectOption({ label: width });
      if (label === 'Wishes')
        await editor
          .field('Rules', editor.dialog)
          .fill('min:5')
          .then(() => editor.keyboard.press('Enter'));
      await editor.push('Add', editor.dialog);
    }
    const save = async () => {
      await Promise.all([editor.waitForResponse(/api\/forms\/save/), editor.push('Save')]);
      await editor.sees('Saved');
    };
    await save();
    await editor.goto('/admin/forms/booking/settings');
    expect(await editor.field('To').inputValue()).toBe('editor@example.com');
    await editor.field('To').fill('office@example.com');
    await editor.field('Subject').fill('Booking by {{ name }}');
    await editor.getByLabel('Check for robots').check();
    await save();
    await editor.goto('/admin/entry?id=about');
    await editor.field('Form below the text').selectOption({ label: 'Booking' });
    await editor.push('Publish');
    await editor.push('Publish', editor.dialog);
    await expect.poll(async () => (await server.get('/about')).text).toContain('form-booking');

    const visitor = await openPage(server.origin);
    await visitor.goto('/about');
    const [table, wishes] = [visitor.getByLabel('Table'), visitor.getByLabel('Wishes')];
    const [half, whole] = [await table.boundingBox(), await wishes.boundingBox()];
    expect([half.width < whole.width / 2, half.y < whole.y]).toEqual([true, true]);
    await visitor.enter({ Name: 'A visitor', Email: 'visitor@example.com', Message: 'For two.' });
    await wishes.fill('Tea');
    await visitor.getByRole('button', { name: 'Send' }).click();
    await visitor.getByText('Wishes must be at least 5 characters.').waitFor();
    expect(await accessibilityFaults(visitor)).toEqual([]);
    await wishes.fill('A window seat');
    await visitor.go('button', 'Send');
    await visitor.getByText('Thank you').waitFor();

    expect((await smtp.take('office@example.com', /Booking by A visitor/)).text).toContain('A window seat');
    await editor.goto('/admin/forms/booking');
    await editor.getByRole('button', { name: /A visitor/ }).click();
    await editor.dialog.getByText('A window seat').waitFor();
    expect([editor.faults, visitor.strayRequests]).toEqual([[], []]);
  },
);

test.each([true, false])("the demo's form works with JavaScript %s", async (javaScriptEnabled) => {
  const server = await serveDemo();
  const page = await openPage(server.origin, { javaScriptEnabled });
  await page.goto('/contact');
  expect(await page.getByLabel('Which page?').isVisible()).toBe(!javaScriptEnabled);
  await page.getByLabel('A correction').check();
  await page.getByLabel('Which page?').fill('This one');
  await page.enter({ Name: 'A visitor', Email: 'visitor@localhost', Message: 'A typo.' });
  await page.getByRole('button', { name: 'Send' }).click();
  await page.getByText('Email must be an email address.').waitFor();
  expect(await page.getByLabel('Which page?').inputValue()).toBe('This one');
  await page.enter({ Email: 'visitor@example.com' });
  await page.go('button', 'Send');
  expect(await page.getByRole('status').innerText()).toMatch(/Thank you/);
});
