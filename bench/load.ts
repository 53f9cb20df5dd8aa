import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import pg from 'pg';
import { SMTPServer } from 'smtp-server';
import { hashPassword } from '@/lib/accounts/passwords';
import { readEnvironment } from '@/lib/config/environment';
import { openDatabase } from '@/lib/db/open-database';
import { Actors, askPanel, logInMember, MEMBER_PASSWORD, waitsOfGuest } from './load-actors';
import { percentile, report, reportTime, timed, verdict } from './report';
import { fetchPage, launchLooseleaf, logIn, searchReady } from './server';
import { withSettings, type BenchSite, type Sites } from './sites';

const [MEMBERS, SUBSCRIBERS, SECONDS] = [100, 1000, 20];
const SETTINGS = `newsletter: { collections: blog }
rate_limits: { comments: 1000000, logins: 1000 }`;

/** On SQLite, and on PostgreSQL where TEST_POSTGRES_URL names a server on which it may make a database. */
export async function measureLoad({ folder, small }: Sites): Promise<void> {
  const site = copyOf(small, folder());
  await withSettings(site, SETTINGS, async () => {
    await measureOn('SQLite', site, folder(), {});
    const url = process.env.TEST_POSTGRES_URL;
    if (!url) return report('PostgreSQL', 'skipped', 'set TEST_POSTGRES_URL');
    const [client, name] = [new pg.Client(url), `looseleaf_bench_${randomUUID().slice(0, 8)}`];
    await client.connect();
    await client.query(`CREATE DATABASE ${name}`);
    try {
      await measureOn('PostgreSQL', site, folder(), {
        DATABASE_URL: Object.assign(new URL(url), { pathname: name }).href,
      });
    } finally {
      await client.query(`DROP DATABASE ${name} WITH (FORCE)`).finally(() => client.end());
    }
  });
}

/** The editor changes it. */
function copyOf({ dir, posts }: BenchSite, to: string): BenchSite {
  fs.cpSync(dir, to, { recursive: true });
  for (const id of ['discussed', 'edited'])
    fs.writeFileSync(
      path.join(to, `${id}.md`),
      `---\nid: ${id}\ntitle: ${id}\ndate: 2020-01-01\n---\n${'Some words of a post. '.repeat(200)}\n`,
    );
  return { dir: to, posts };
}

async function measureOn(
  name: string,
  site: BenchSite,
  data: string,
  env: Record<string, string>,
): Promise<void> {
  let mailed = 0;
  const smtp = new SMTPServer({
    ...{ authOptional: true, disableReverseLookup: true, disabledCommands: ['STARTTLS'], closeTimeout: 100 },
    onData: (stream, _, done) => stream.resume().on('end', () => (mailed++, done())),
  }).on('error', () => undefined);
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  const emails = await seed(site, { LOOSELEAF_DATA_DIR: data, ...env });
  const server = await launchLooseleaf(site.dir, data, {
    ...env,
    SMTP_URL: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`,
  });
  const { origin } = server;
  try {
    const staff = await logIn(server, site.dir, data, 'staff', env);
    await searchReady(server);
    const pages = site.posts.slice(0, 10).map(({ url }) => origin + url);
    for (const url of pages) await fetchPage(url);
    await logInMember(origin, emails[0] ?? '');

    let cookies: string[] = [];
    const burst = timed(
      async () => (cookies = await Promise.all(emails.map((email) => logInMember(origin, email)))),
    );
    burst.catch(() => undefined);
    const longest = Math.max(...(await waitsOfGuest(pages, burst)));
    reportTime(
      `${name}: a cached page's longest wait, ${MEMBERS} log-ins`,
      longest,
      'the burst',
      await burst,
      0.1,
    );

    const quiet = new Actors(SECONDS);
    const quietWaits = await waitsOfGuest(pages, quiet.ended);
    await askPanel(origin, staff, 'newsletter/send', { id: 'discussed' });
    const busy = new Actors(SECONDS);
    for (const cookie of cookies.slice(0, 10))
      busy.member(origin, cookie, [...pages, `${origin}/blog/discussed`]);
    busy.editor(origin, staff);
    const waits = await waitsOfGuest(pages, busy.ended);
    reportTime(
      `${name}: guests' median, under the mixed load`,
      percentile(waits),
      'quiet',
      percentile(quietWaits),
    );
    reportTime(
      `${name}: their 99th percentile`,
      percentile(waits, 0.99),
      'quiet',
      percentile(quietWaits, 0.99),
      5,
    );
    const { done, failed } = await busy.outcome();
    report(
      `${name}: requests that failed`,
      String(failed),
      `of ${done + waits.length}, beside ${mailed} mails; ${verdict(failed === 0, 'none')}`,
    );
  } finally {
    await server.stop();
    smtp.close();
  }
}

async function seed({ dir }: BenchSite, env: Record<string, string>): Promise<string[]> {
  const database = await openDatabase(readEnvironment(dir, env).database);
  const emails = Array.from({ length: SUBSCRIBERS }, (_, number) => `reader${number}@example.com`);
  const account = {
    name: 'A reader',
    passwordHash: await hashPassword(MEMBER_PASSWORD),
    verifiedAt: new Date(),
  };
  await database.member.createMany({
    data: emails.slice(0, MEMBERS).map((email) => ({ email, ...account })),
  });
  await database.subscriber.createMany({
    data: emails.map((email) => ({ email, token: email, status: 'subscribed' })),
  });
  await database.close();
  return emails.slice(0, MEMBERS);
}
