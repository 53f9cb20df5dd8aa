export const bodyOf = (page) => page.getByRole('textbox', { name: 'Content' });

/** As the browser hands a paste to the page. `data` is by type, such as `text/html`. */
export function paste(page, data) {
  return bodyOf(page).evaluate((body, types) => {
    const clipboardData = new DataTransfer();
    for (const [type, text] of Object.entries(types)) clipboardData.setData(type, text);
    body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, data);
}

/** Takes an item of the slash menu by the start of its name. */
export async function slash(page, name) {
  await page.keyboard.type(`/${name.split(' ')[0]}`);
  await page
    .getByRole('option', { name: new RegExp(`^${name}`) })
    .first()
    .click();
}

/** Answers a dialog of the text, which then has the focus again. */
export async function answer(page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.field(label, page.dialog).fill(value);
  await page.push('Apply', page.dialog);
  await settled(page);
}

export async function settled(page) {
  await page.locator('dialog[open]').waitFor({ state: 'detached' });
  await page.locator('.rich-text:focus').waitFor();
  await page.evaluate(() => new Promise((done) => setTimeout(() => requestAnimationFrame(done))));
}
