import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { makeFolder, md } from '../support/folder';
import { cli, PASSWORD, ROOT, serve } from '../support/server';
import { startSmtp } from '../support/smtp';
import { USED_SITE } from '../support/used-site';

const fixture = (name) => path.join(ROOT, 'tests/fixtures', name);
const GUEST = { name: 'Gast', email: 'gast@example.com' };

let smtp;
beforeAll(async () => {
  smtp = await startSmtp();
});

const states = async (admin, query) =>
  (await admin.ask('readers/list', query)).items
    .map(({ email, account, newsletter }) => `${email} ${account} ${newsletter}`)
    .sort();

describe('on a German site', () => {
  let server, admin;
  beforeAll(async () => {
    server = await serve(
      {
        'site.yaml': { title: 'Blätter', locale: 'de-DE', newsletter: { collections: 'blog' } },
        'words/de.yaml': fs.readFileSync(fixture('words-de.yaml'), 'utf8'),
        'a.md': md({ id: 'a', title: 'Anfang', date: '2024-03-01' }, 'Ein Text.'),
        'gated.md': md({ id: 'gated', title: 'Innen', date: '2024-03-02', protect: 'logged_in' }, 'Geheim.'),
        'forms/kontakt.yaml': { title: 'Kontakt', email: [{ to: '{{ email }}' }] },
        'blueprints/forms/kontakt.yaml': {
          fields: [
            { handle: 'email', field: { type: 'text', display: 'Adresse', validate: ['required', 'email'] } },
            {
              handle: 'text',
              field: { type: 'textarea', display: 'Nachricht', validate: ['required', 'min:5'] },
            },
            { handle: 'alter', field: { type: 'integer', display: 'Alter' } },
            { handle: 'rueckruf', field: { type: 'toggle', display: 'Rückruf' } },
          ],
        },
      },
      { SMTP_URL: smtp.url },
    );
    admin = await server.staff();
  });

  async function join(email, returnTo = '/blog/a') {
    const client = server.client();
    await client.post('/account/subscribe', { email, return: returnTo });
    const mail = await smtp.take(email);
    const { location } = await client.post('/api/newsletter/confirm', { token: mail.token });
    return { client, mail, location };
  }
  const withoutLinks = ({ subject, text }) => [
    subject,
    ...text.split('\n').filter((line) => line && !/^http|^-- /.test(line)),
  ];

  test('the header leads to one mail, which makes a member who is no longer asked to subscribe', async () => {
    const asks = async (client) =>
      (await client.get('/blog/a')).all('a[href*="/subscribe"], form[action$="/subscribe"]');
    const [link] = await asks(server.client());
    expect([link.text, link.getAttribute('href')]).toEqual([
      'Abonnieren',
      '/account/subscribe?return=%2Fblog%2Fa',
    ]);
    const { client, mail, location } = await join('eins@example.com');
    expect(withoutLinks(mail)).toEqual([
      'Bestätige dein Abonnement von Blätter',
      'Bestätige innerhalb einer Woche, und du bekommst neue Beiträge von Blätter.',
      'Der Link meldet dich auch an.',
      'Bestätigen:',
      'Falls du das nicht wolltest, musst du nichts tun.',
      'Blätter',
    ]);
    expect(mail.html).toMatch(/<html lang="de-DE"/);
    expect([location, await asks(client), (await client.get('/blog/gated')).text]).toEqual([
      '/api/newsletter/subscribed?return=%2Fblog%2Fa',
      [],
      expect.stringContaining('Geheim.'),
    ]);
    expect(await admin.ask('readers/open', { email: 'Eins@example.com' })).toMatchObject({
      ...{ account: 'verified', newsletter: 'subscribed', hasPassword: false },
      joinedFrom: { title: 'Anfang' },
    });
    expect((await join('zwei@example.com', '/blog/gated')).location).toBe('/blog/gated');
    expect((await join('drei@example.com', 'https://elsewhere.example/')).location).toBe(
      '/api/newsletter/subscribed',
    );
  });

  test("the account page's switch needs no mail, except to an address that is not proven", async () => {
    const flip = async (client) => {
      await client.post(
        (await client.get('/account')).one('[role=switch]').parentNode.getAttribute('action'),
      );
      return (await client.get('/account')).one('[role=switch]').getAttribute('aria-checked');
    };
    const { client } = await join('schalter@example.com');
    expect([await flip(client), await flip(client)]).toEqual(['false', 'true']);
    const unproven = await server.member('offen@example.com');
    expect(await flip(unproven)).toBe('false');
    await unproven.post('/api/newsletter/confirm', { token: (await smtp.take('offen@example.com')).token });
    expect(await states(admin, { search: 'offen' })).toEqual(['offen@example.com verified subscribed']);
  });

  test('refusals are in German for readers, and in English for staff', async () => {
    const error = async (address, fields) => (await server.client().postJson(address, fields)).json().error;
    expect([
      await error('/account/subscribe', { email: 'kein' }),
      await error('/register', { email: 'neu@example.com', password: 'kurz' }),
      await error('/login', { email: 'neu@example.com', password: PASSWORD }),
      await error('/account/confirm', { token: 'alt' }),
      await error('/api/newsletter/confirm', { token: 'alt' }),
      await error('/api/comments', { entry: 'a', ...GUEST }),
      await error('/api/comments', { body: 'x'.repeat(300_000) }),
      await error('/admin/login', { email: 'neu@example.com', password: PASSWORD }),
    ]).toEqual([
      'Gib eine E-Mail-Adresse ein.',
      'Verwende mindestens 8 Zeichen.',
      'Adresse und Passwort passen nicht zusammen.',
      'Dieser Link ist abgelaufen.',
      'Dieser Link ist abgelaufen. Abonniere noch einmal.',
      'Schreib deinen Kommentar.',
      'Diese Anfrage ist größer als 256 KB.',
      expect.stringMatching(/^That email and password/),
    ]);
    for (let count = 0; count < 5; count++) await error('/account/forgot', { email: 'oft@example.com' });
    expect(await error('/account/forgot', { email: 'oft@example.com' })).toBe(
      'Zu viele Versuche. Warte 10 Minuten.',
    );
    const crossSite = await server.client().post('/login', {}, { origin: 'https://elsewhere.example' });
    expect(crossSite.text).toContain('Dieses Formular kam von einer anderen Website.');
  });

  test("a form's faults and its mail are in German", async () => {
    const send = (fields) => server.client().postJson('/api/forms/kontakt', fields);
    expect((await send({ text: 'Hi', alter: 'viel' })).json().errors).toEqual({
      email: 'Adresse ist erforderlich.',
      text: 'Nachricht muss mindestens 5 Zeichen lang sein.',
      alter: 'Alter muss eine ganze Zahl sein.',
    });
    await send({ email: 'form@example.com', text: 'Guten Tag', rueckruf: true });
    const { subject, text } = await smtp.take('form@example.com');
    expect([subject, text]).toEqual([
      'Neue Nachricht: Kontakt',
      expect.stringMatching(/Formular „Kontakt“.*Rückruf:\s+Ja/s),
    ]);
  });

  test("a post's mail is in German, and shows on the reader's page", async () => {
    await join('post@example.com');
    await admin.ask('newsletter/send', { id: 'a' });
    const { html, text } = await smtp.take('post@example.com', /Anfang/);
    expect(html).toMatch(/Auf der Website lesen.*weil du Blätter abonniert hast.*Abbestellen/s);
    expect(text).not.toMatch(/Unsubscribe|Read it/);
    await expect
      .poll(async () => (await admin.ask('readers/open', { email: 'post@example.com' })).mail)
      .toMatchObject({ total: 1, items: [{ title: 'Anfang', status: 'sent' }] });
  });

  const comment = async (client, fields) =>
    (await client.postJson('/api/comments', { entry: 'a', ...fields })).json();
  const shown = async (id) => (await server.get('/blog/a')).one(`#comment-${id}`)?.text;

  test('a reply from moderation approves what it answers, is marked as staff, and is mailed once', async () => {
    const { id } = await comment(server.client(), { ...GUEST, body: 'Eine Frage', notify: true });
    expect(await shown(id)).toBeUndefined();
    expect((await admin.call('comments/reply', { id, body: ' ' })).status).toBe(422);
    expect(await shown(id)).toBeUndefined();
    const replies = await Promise.all(
      [1, 2].map(() => admin.ask('comments/reply', { id, body: 'Eine <b>Antwort' })),
    );
    expect(replies[1].comment).toEqual(replies[0].comment);
    expect([await shown(id), await shown(replies[0].comment.id)]).toEqual([
      expect.not.stringContaining('Redaktion'),
      expect.stringMatching(/The admin.*Redaktion.*Eine <b>Antwort/s),
    ]);
    expect(withoutLinks(await smtp.take(GUEST.email))).toEqual([
      'Eine Antwort auf deinen Kommentar bei Blätter',
      'The admin von Blätter hat auf deinen Kommentar zu „Anfang“ geantwortet:',
      '> Eine <b>Antwort',
      'Antwort lesen:',
      'Keine Post mehr zu diesem Kommentar',
      'Blätter',
    ]);
    await admin.ask('comments/moderate', { ids: [id], status: 'spam' });
    expect((await admin.call('comments/reply', { id, body: 'Noch eine' })).status).toBe(422);
  });

  test('on the site, only staff who may moderate comment as staff, and their session opens no gated page', async () => {
    const field = async (client) =>
      (await client.get('/blog/a')).one('input[name=as]')?.getAttribute('value');
    const [author, { client: member }] = [await server.staff('author'), await join('mitglied@example.com')];
    expect([await field(admin), await field(author), await field(server.client())]).toEqual([
      'staff',
      undefined,
      undefined,
    ]);
    expect((await comment(admin, { as: 'staff', body: 'Hallo' })).comment).toMatchObject({
      ...{ author: 'The admin', isStaff: true, isMember: false, status: 'approved' },
    });
    for (const client of [author, member, server.client()])
      expect(
        (await client.postJson('/api/comments', { entry: 'a', as: 'staff', body: 'Falsch', ...GUEST }))
          .status,
      ).toBe(401);
    expect((await comment(admin, { ...GUEST, body: 'Als Gast' })).comment).toMatchObject({
      isStaff: false,
      status: 'pending',
    });
    expect(
      (await admin.postJson('/api/comments', { entry: 'gated', as: 'staff', body: 'Innen' })).status,
    ).toBe(401);
  });

  test('a member with no name gives one with their first comment, and deleting them takes it away', async () => {
    const { client } = await join('weg@example.com');
    const { id } = await comment(client, { body: 'Mein Wort', name: 'Wanda' });
    expect(await shown(id)).toMatch(/Wanda.*Mein Wort/s);
    expect(await admin.ask('readers/open', { email: 'weg@example.com' })).toMatchObject({
      name: 'Wanda',
      comments: { total: 1, items: [{ body: 'Mein Wort', entry: { title: 'Anfang' } }] },
    });
    await admin.ask('readers/delete', { email: 'weg@example.com' });
    expect([
      await shown(id),
      (await client.get('/account')).status,
      await states(admin, { search: 'weg' }),
    ]).toEqual([undefined, 303, []]);
  });

  test('a backup carries notes, labels, sources, deletions and the mark of staff', async () => {
    await admin.ask('readers/note', { email: 'eins@example.com', note: 'Von der Messe' });
    await admin.ask('readers/label', { emails: ['eins@example.com', 'zwei@example.com'], add: ['Messe'] });
    const kept = makeFolder();
    await server.cli(['backup', kept.path('backup.db')]);
    const env = { LOOSELEAF_DATA_DIR: kept.path('data') };
    expect(await cli(['restore', kept.path('backup.db')], { env })).toMatchObject({ code: 0 });
    const restored = (await serve(server.folder.dir, env)).client();
    await restored.post('/admin/login', { email: 'admin@example.com', password: PASSWORD });
    const found = (client) =>
      Promise.all([
        client.ask('readers/list'),
        client.ask('readers/open', { email: 'eins@example.com' }),
        client.ask('comments/list', { status: 'approved' }),
      ]);
    const [list, reader, comments] = await found(restored);
    expect([list.labels, reader.note, comments.items[0].isStaff]).toEqual([
      [{ name: 'Messe', total: 2 }],
      'Von der Messe',
      true,
    ]);
    expect([list, reader, comments]).toEqual(await found(admin));
  });
});

test.each(['db', 'backup'])(
  "release 1's %s becomes one list, and signing in subscribes nobody who left",
  async (kind) => {
    const file = fixture(`releases/0.1.0.${kind}`);
    const data = makeFolder(kind === 'db' ? { 'looseleaf.db': fs.readFileSync(file) } : {});
    const env = { LOOSELEAF_DATA_DIR: data.dir, SMTP_URL: smtp.url };
    if (kind === 'backup') expect(await cli(['restore', file], { env })).toMatchObject({ code: 0 });
    const server = await serve(USED_SITE, env);
    const admin = server.client();
    await admin.post('/admin/login', { email: 'admin@example.com', password: PASSWORD });
    const member = 'm@example.com unverified none';
    expect(await states(admin)).toEqual([
      'in@example.com none subscribed',
      member,
      'out@example.com none unsubscribed',
    ]);
    for (const email of ['in@example.com', 'out@example.com']) {
      const client = server.client();
      await client.post('/login', { email, method: 'link' });
      await client.post('/account/confirm', { token: (await smtp.take(email, /sign-in/)).token });
      expect((await client.get('/account')).text).toContain(email);
    }
    expect(await states(admin)).toEqual([
      'in@example.com verified subscribed',
      member,
      'out@example.com verified unsubscribed',
    ]);
    expect([(await admin.ask('subscribers/list')).counts, (await admin.ask('members/list')).total]).toEqual([
      { subscribed: 1, unsubscribed: 1 },
      3,
    ]);
  },
);
