import { createHmac } from 'node:crypto';
import path from 'node:path';
import { solveChallenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { beforeAll, expect, test } from 'vitest';
import { image, md } from '../support/folder';
import { startService } from '../support/mock-service';
import { ROOT, serve } from '../support/server';
import { startSmtp } from '../support/smtp';

const fields = (described) => ({
  fields: Object.entries(described).map(([handle, field]) => ({ handle, field })),
});
const VALID = { name: 'A reader', email: 'reader@example.com' };

let server, smtp, hook, editor;
beforeAll(async () => {
  [smtp, hook] = [await startSmtp(), await startService()];
  server = await serve(
    {
      'site.yaml': { rate_limits: { forms: 1000 } },
      'page.md': md({ title: 'Write to us', form: 'contact' }),
      'forms/contact.yaml': {
        email: {
          to: 'office@example.com, {{ copy }}',
          reply_to: '{{ email }}',
          subject: 'From {{ name }}: {{ message }}',
        },
      },
      'blueprints/forms/contact.yaml': fields({
        name: { required: true, width: 50 },
        gap: { type: 'spacer', width: 50 },
        email: { input_type: 'email', required: true },
        copy: {},
        topics: { type: 'checkboxes', options: { a: 'First', b: 'Second' } },
        call: { type: 'toggle' },
        phone: { required: true, if: { call: true } },
        hour: { type: 'integer', required: true, if: { phone: 'not empty' } },
        message: { type: 'textarea' },
        photo: { type: 'files', max_files: 1, max_megabytes: 0.1, extensions: ['png', 'txt'] },
      }),
      'forms/hooked.yaml': { store: false, webhook: `${hook.url}/in` },
      'forms/guarded.yaml': { captcha: true },
      'forms/custom.yaml': {},
      ...Object.fromEntries(
        ['hooked', 'guarded', 'custom'].map((name) => [
          `blueprints/forms/${name}.yaml`,
          fields({ name: { required: true } }),
        ]),
      ),
      'looseleaf.config.ts': `import { defineConfig, html } from 'looseleaf';
        export default defineConfig({
          forms: { custom: ({ field, values }) => html\`<aside title="\${values.name}">\${field('name')}</aside>\` },
          listeners: {
            'form.submitting': ({ values }) => (String(values.name).includes('"') ? { reject: 'No quotes.', field: 'name' } : undefined),
            'form.submitted': ({ form }) => console.log('Heard of', form),
          },
        });`,
    },
    { SMTP_URL: smtp.url },
  );
  editor = await server.staff('editor');
});

const send = (values, form = 'contact') => server.client().postJson(`/api/forms/${form}`, values);
const stored = (search, handle = 'contact') => editor.ask('submissions/list', { handle, search });

test('an error comes back on the page, beside its field, with all that was typed', async () => {
  const page = await server.client().post('/api/forms/contact', [
    ['_page', '/blog/page'],
    ['name', '<b>x'],
    ['email', 'nope'],
    ['topics', 'b'],
    ['message', 'Two\r\nlines'],
  ]);
  const email = page.one('[name=email]');
  expect([page.status, page.one('h1').text, email.getAttribute('aria-invalid')]).toEqual([
    422,
    'Write to us',
    'true',
  ]);
  expect(page.one(`#${email.getAttribute('aria-describedby')}`).text).toBe('Email must be an email address.');
  expect([
    page.one('[name=name]').getAttribute('value'),
    page.one('[checked]').getAttribute('value'),
    page.one('[name=message]').text,
  ]).toEqual(['<b>x', 'b', 'Two\nlines']);
});

test('a browser is sent back to its page, and never to another site', async () => {
  const back = async (_page) =>
    (await server.client().post('/api/forms/contact', { ...VALID, _page })).location;
  expect([await back('/blog/page'), await back('//elsewhere.example')]).toEqual([
    '/blog/page?sent=contact#form-contact',
    '/api/forms/contact?sent=contact#form-contact',
  ]);
  expect((await server.get('/blog/page?sent=contact')).one('#form-contact').text).toMatch(/Thank you/);
  expect((await server.get('/blog/page')).text).not.toContain('office@example.com');
});

test('unknown fields are dropped, and hidden ones ignored however they are chained', async () => {
  expect((await send({ ...VALID, call: true })).json().errors).toEqual({ phone: 'Phone is required.' });
  expect((await send({ ...VALID, topics: ['z'] })).json().errors.topics).toMatch(/not one of/);
  expect(
    (await send({ ...VALID, name: 'Ünïque', phone: '123', admin: true, topics: ['a', 'b'] })).status,
  ).toBe(200);
  expect((await stored('üNÏQUE')).items[0].answers.map(({ text }) => text)).toEqual([
    'Ünïque',
    VALID.email,
    'First, Second',
    'No',
  ]);
});

test('an answer can add no header, recipient or markup to the mail', async () => {
  await send({
    ...VALID,
    name: 'Injected',
    copy: 'a@example.com, b@example.com',
    message: 'Hi\r\nBcc: c@example.com\r\n\r\n<img src=x> {{ email }}',
  });
  const mail = await smtp.take('office@example.com', /Injected/);
  expect([mail.subject, mail.replyTo.text, mail.headers.has('bcc')]).toEqual([
    'From Injected: Hi Bcc: c@example.com <img src=x> {{ email }}',
    VALID.email,
    false,
  ]);
  expect(mail.html).not.toContain('<img');
  expect(
    new Set(smtp.messages.flatMap(({ recipients }) => recipients).filter((to) => to !== 'office@example.com'))
      .size,
  ).toBe(0);
});

test('a file is judged by size, name and content, and only staff can fetch it', async () => {
  const upload = (name, bytes) => {
    const body = new FormData();
    for (const pair of Object.entries({ ...VALID, name: 'With a file', photo: new File([bytes], name) }))
      body.set(...pair);
    return server
      .client()
      .send('/api/forms/contact', { method: 'POST', body, headers: { accept: 'application/json' } });
  };
  const png = await image();
  expect((await upload('a.exe', png)).json().error).toMatch(/png, txt/);
  expect((await upload('a.png', '<script>')).json().error).toMatch(/not a PNG/);
  expect((await upload('a.txt', 'x'.repeat(200_000))).json().error).toMatch(/larger than 102 KB/);
  expect((await upload('../Ä.PNG', png)).status).toBe(200);
  const [{ id, name }] = (await stored('with a file')).items[0].files;
  const file = await editor.call('submissions/file', { id });
  expect([name, file.bytes.equals(png), file.headers.get('content-type')]).toEqual([
    'Ä.PNG',
    true,
    'application/octet-stream',
  ]);
});

test('the honeypot is thanked and kept nowhere', async () => {
  expect((await send({ ...VALID, name: 'Robot', honeypot: 'x' })).status).toBe(200);
  expect((await stored('robot')).total).toBe(0);
});

test('a solved captcha works once, even when sent twice at once', async () => {
  const challenge = (await server.get('/api/forms/guarded/challenge')).json();
  const solution = await solveChallenge({ challenge, deriveKey });
  const attempt = async (payload) =>
    (await send({ name: 'x', altcha: btoa(JSON.stringify(payload)) }, 'guarded')).status;
  expect([
    await attempt(null),
    await attempt({ challenge, solution: { counter: 1, derivedKey: '00' } }),
  ]).toEqual([422, 422]);
  expect(
    (await Promise.all([attempt({ challenge, solution }), attempt({ challenge, solution })])).sort(),
  ).toEqual([200, 422]);
});

test('a webhook is signed, and sent again under the same id after a failure', async () => {
  hook.answer = () => ({ status: hook.requests.length === 1 ? 500 : 200 });
  await send({ name: 'Hooked' }, 'hooked');
  await expect.poll(() => hook.requests.length).toBe(2);
  const [first, { headers, raw, body }] = hook.requests;
  const key = Buffer.from(
    (await server.cli(['jobs', 'webhook-secret'])).trim().replace('whsec_', ''),
    'base64',
  );
  const signature = createHmac('sha256', key)
    .update(`${first.headers['webhook-id']}.${headers['webhook-timestamp']}.${raw}`)
    .digest('base64');
  expect([headers['webhook-signature'], body.type, body.data]).toEqual([
    `v1,${signature}`,
    'form.submitted',
    { form: 'hooked', id: null, values: { name: 'Hooked' } },
  ]);
  expect([(await stored('', 'hooked')).total, server.log().includes('Heard of hooked')]).toEqual([0, true]);
  const { version, values } = await editor.ask('forms/open', { handle: 'hooked' });
  expect(
    (
      await editor.call('forms/save', {
        handle: 'hooked',
        version,
        values: { ...values, webhook: `${hook.url}/other` },
      })
    ).status,
  ).toBe(403);
});

test("a listener can reject, and the site's own template shows why with the text escaped", async () => {
  const page = await server.client().post('/api/forms/custom', { name: '"><i>' });
  expect([
    page.one('aside').getAttribute('title'),
    page.one('aside [role=alert]').text,
    page.one('i'),
  ]).toEqual(['"><i>', 'No quotes.', null]);
});

test('exports hold every submission, with formulas neutralised in CSV', async () => {
  await send({ ...VALID, name: '=HYPERLINK(1)' });
  const exported = (format) => editor.call('submissions/export', { handle: 'contact', format });
  expect((await exported('csv')).text).toContain(`"'=HYPERLINK(1)"`);
  const all = (await exported('json')).json();
  expect([all.length, all.at(-1).values.name]).toEqual([(await stored('')).total, '=HYPERLINK(1)']);
});

test('too many submissions are refused for a while', async () => {
  server.folder.write('site.yaml', { rate_limits: { forms: 1 } });
  const { status, headers } = await send(VALID);
  expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
});

test('the example hands a signup to a list service, and stores nothing', async () => {
  const list = await startService(({ body }) => ({
    status: { 'bad@example.com': 422, 'down@example.com': 503 }[body.email] ?? 201,
  }));
  const example = await serve(path.join(ROOT, 'examples/list-service'), {
    LIST_SERVICE_URL: list.url,
    LIST_SERVICE_KEY: 'key',
  });
  const join = async (email) => (await example.client().postJson('/api/forms/signup', { email })).json();
  expect((await example.get('/join')).one('form button').text).toBe('Join the list');
  expect([
    (await join('good@example.com')).ok,
    (await join('bad@example.com')).errors,
    (await join('down@example.com')).error,
  ]).toEqual([true, { email: 'The list cannot take this address.' }, expect.stringMatching(/Try again/)]);
  expect(list.requests[0]).toMatchObject({ path: '/subscribers', headers: { authorization: 'Bearer key' } });
  expect(await (await example.staff()).ask('forms/list')).toMatchObject([{ count: 0 }]);
});
