import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readAddressList } from '@/lib/accounts/address-list';
import { readAnswers } from '@/lib/forms/read-answers';
import { importSubscribers } from '@/lib/mail/newsletter/subscriber-list';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import * as statuses from '@/lib/text/read-status';
import { image } from '../support/folder';
import { siteToImportInto } from './exports';

const csv = (header, ...rows) =>
  [header, ...rows.map((row) => row.replace(/^\w+/, '$&@example.com'))].join('\n');

test('a word that no vocabulary has is on the closed side, and is named', () => {
  const { readStatus, ...vocabularies } = statuses;
  for (const vocabulary of Object.values(vocabularies))
    fc.assert(
      fc.property(
        fc.oneof(
          fc.string().map((text) => `${text}zq`),
          fc.constantFrom('-1', '!yes', ['true'], {}),
        ),
        (value) => {
          expect(readStatus(vocabulary, value)).toEqual({
            meaning: vocabulary.closed,
            unknown: expect.any(String),
          });
        },
      ),
      { seed: 1, numRuns: 30 },
    );
});

test.each([
  ['status', 'blocklisted', 'unsubscribed'],
  ['Status', 'Opted Out', 'unsubscribed'],
  ['subscribed', 'FALSCH', 'unsubscribed'],
  ['subscribed', 'WAHR', 'subscribed'],
  ['subscribed', '', undefined],
  ['Subscription status', 'on a break', undefined],
  ['unsubscribed', 'VRAI', 'unsubscribed'],
  ['unsubscribed', 'perhaps', undefined],
  ['Do not email', 'x', 'unsubscribed'],
  ['state', 'cancelled', 'unsubscribed'],
  ['state', 'Ohio', 'subscribed'],
  ['status', 'Bounced', 'suppressed'],
  ['suspended', 'true', undefined],
])('a subscriber whose %s is %j becomes %s', async (heading, value, status) => {
  const { database, subscribers } = await siteToImportInto();
  const report = await importSubscribers(
    database,
    readAddressList(Buffer.from(csv(`email,${heading}`, `a,${value}`))),
  );
  expect([(await subscribers()).a, report.skipped.length]).toEqual([status, Number(status !== 'subscribed')]);
});

test('of two rows for one address leaving wins, in either order, and a doubt keeps them out', async () => {
  const { database, subscribers } = await siteToImportInto();
  const rows = [
    'a,subscribed',
    'A,unsubscribed',
    'b,unsubscribed',
    'b,subscribed',
    'c,active',
    'c,asleep',
    'd,',
  ];
  const report = await importSubscribers(
    database,
    readAddressList(Buffer.from(csv('email,status', ...rows))),
  );
  expect(await subscribers()).toEqual({ a: 'unsubscribed', b: 'unsubscribed', d: 'subscribed' });
  expect(report).toMatchObject({ added: 1, notes: [expect.stringMatching(/taken as subscribed.*\(1\)/)] });
  expect(report.skipped).toContainEqual(
    expect.objectContaining({ reason: expect.stringMatching(/"asleep" is not understood/) }),
  );
});

test("a member's suspension wins too, and one that is not understood skips the row", async () => {
  const { bring, members, subscribers } = await siteToImportInto();
  const report = await bring(
    csv('email,suspended', 'a,WAHR', 'b,since May', 'c,false', 'c,true', 'd,FALSCH'),
  );
  expect(await members(({ suspendedAt }) => suspendedAt !== null)).toEqual({ a: true, c: true, d: false });
  expect([report, await subscribers()]).toEqual([
    {
      'members added': 3,
      'rows left out': 2,
      warnings: expect.stringMatching(/Line 3: "since May" is not understood/),
    },
    {},
  ]);
});

test('a column about accounts closes them, and is no word on the newsletter', async () => {
  const { bring, members } = await siteToImportInto();
  const list = csv('email,status,active', 'a,active,yes', 'b,active,no', 'c,banned,yes', 'd,pending,yes');
  await bring(list);
  expect(await members(({ suspendedAt }) => suspendedAt !== null)).toEqual({ a: false, b: true, c: true });
  expect(readAddressList(Buffer.from(list)).statesSubscription).toBe(false);
});

test("Ghost's members pay by their tiers, and keep their join dates; a dry run says the same and stores nothing", async () => {
  const { bring, members, subscribers } = await siteToImportInto();
  const list = csv(
    'email,note,subscribed_to_emails,complimentary_plan,stripe_customer_id,created_at,deleted_at,tiers',
    'cancelled,,true,false,cus_1,2021-02-03T04:05:06.000Z,,',
    'tiered,,false,false,,2021-02-03T04:05:06.000Z,,"Gold,Silver"',
    'comped,A friend,true,true,,2021-02-03T04:05:06.000Z,,',
    'deleted,,true,false,,2021-02-03T04:05:06.000Z,2022-01-01,',
  );
  const trial = await bring(list, { dryRun: true });
  expect([await members(String), await subscribers()]).toEqual([{}, {}]);
  expect(await bring(list)).toEqual(trial);
  expect(trial).toMatchObject({
    'members added': 3,
    'subscribers added': 2,
    warnings: expect.stringMatching(/not read \(1\): note/),
  });
  const joined = new Date('2021-02-03T04:05:06Z');
  expect(await members(({ roles, fields, createdAt }) => [roles, fields, createdAt])).toEqual({
    cancelled: ['[]', '{}', joined],
    tiered: ['["paid"]', '{"tiers":["Gold","Silver"]}', joined],
    comped: ['["paid"]', '{}', joined],
  });
  expect(await subscribers()).toEqual({
    cancelled: 'subscribed',
    tiered: 'unsubscribed',
    comped: 'subscribed',
    deleted: 'unsubscribed',
  });
});

test.each([
  ['山田太郎', 'cp932', /Shift JIS.*1 line.*"山田太郎"/],
  ['さくら', 'cp932', /Shift JIS/],
  ['Zoë O’Brien', 'windows-1252', /Windows-1252.*"Zoë O’Brien"/],
  ['Šárka “Žofie” Œuf', 'windows-1252', /Windows-1252/],
])('the name %s in %s is read rightly, and the guess is reported', async (name, encoding, note) => {
  const { people, notes } = readAddressList(iconv.encode(csv('email,name', `a,${name}`), encoding));
  expect([people[0].name, notes]).toEqual([name, [expect.stringMatching(note)]]);
});

test.each([
  ['Иван Петров', 'windows-1251'],
  ['张三丰', 'gbk'],
  ['김민수', 'euc-kr'],
])('the name %s in %s is refused until its encoding is named', async (name, encoding) => {
  const { bring, members } = await siteToImportInto();
  const bytes = iconv.encode(csv('email,name', `a,${name}`), encoding);
  await expect(bring(bytes)).rejects.toThrow(/Save it as UTF-8/);
  await bring(bytes, { encoding });
  expect(await members((member) => member.name)).toEqual({ a: name });
});

test('a form takes text whatever letters it starts with, and no picture under the name of a text', async () => {
  const { site } = await siteToImportInto({
    'forms/data.yaml': { title: 'Data' },
    'blueprints/forms/data.yaml': { fields: [{ handle: 'file', field: { type: 'files' } }] },
  });
  const view = await site.view(ANONYMOUS);
  const fault = async (content) => {
    const sent = new FormData();
    sent.set('file', new File([content], 'a.csv'));
    return (await readAnswers(view, view.index.forms.get('data'), sent)).errors.file;
  };
  for (const start of ['BMI,Age', 'MZ,Country', 'GIF,Count', 'ID3,Name', 'FLIF,x'])
    expect(await fault(`${start}\n22.5,40\n`), start).toBeUndefined();
  expect(await fault(await image())).toMatch(/not a CSV file/);
});
