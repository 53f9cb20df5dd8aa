import { once } from 'node:events';
import fs from 'node:fs';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SqliteFile } from '@/lib/db/sqlite-file';
import { createTransport } from 'nodemailer';
import { SMTPServer } from 'smtp-server';
import { report, reportRate, timed, verdict } from './report';
import { launchLooseleaf, logIn } from './server';
import { medianPost, type Sites } from './sites';

const SUBSCRIBERS = 10_000;
const CONNECTIONS = 10;

/** Two servers send one scheduled post, and one is killed halfway. */
export async function measureNewsletter({ folder, small }: Sites): Promise<void> {
  const inbox = { copies: new Map<string, number>(), firstAt: 0, lastAt: 0, bytes: 0 };
  const smtp = new SMTPServer({
    ...{ authOptional: true, disableReverseLookup: true, disabledCommands: ['STARTTLS'], closeTimeout: 100 },
    onData: (stream, { envelope }, done) =>
      stream.resume().on('end', () => {
        for (const { address } of envelope.rcptTo)
          inbox.copies.set(address, (inbox.copies.get(address) ?? 0) + 1);
        [inbox.firstAt, inbox.lastAt, inbox.bytes] = [
          inbox.firstAt || performance.now(),
          performance.now(),
          stream.byteLength,
        ];
        done();
      }),
  }).on('error', () => undefined);
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  const url = `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`;

  const [dir, data] = [folder(), folder()];
  fs.writeFileSync(
    path.join(dir, 'site.yaml'),
    `url: https://example.com\nnewsletter: { collections: blog, per_minute: 1000000, connections: ${CONNECTIONS} }\n`,
  );
  const survivor = await launchLooseleaf(dir, data, { SMTP_URL: url });
  const victim = await launchLooseleaf(dir, data, { SMTP_URL: url });
  const database = new SqliteFile(path.join(data, 'looseleaf.db'));
  try {
    const body = `email\n${Array.from({ length: SUBSCRIBERS }, (_, number) => `reader${number}@example.com`).join('\n')}`;
    await fetch(`${survivor.origin}/admin/api/subscribers/import`, {
      method: 'POST',
      body,
      headers: { cookie: await logIn(survivor, dir, data, 'staff') },
    });
    const text = fs.readFileSync(medianPost(small).file, 'utf8').replace(/^\+\+\+.*?\+\+\+/s, '');
    fs.writeFileSync(
      path.join(dir, 'post.md'),
      `---\ntitle: A post\ndate: ${new Date(Date.now() + 8000).toISOString()}\n---\n${text}`,
    );

    const memory: number[] = [];
    let killing: Promise<void> | undefined;
    while (database.all(`SELECT 1 FROM "Mailing" WHERE "status" = 'done'`).length === 0) {
      await delay(200);
      if (inbox.copies.size >= SUBSCRIBERS / 2) killing ??= victim.stop('SIGKILL');
      if (inbox.copies.size >= (memory.length + 1) * 1900) memory.push(Math.round(survivor.residentMb()));
    }
    const rows = database.all<{ email: string; status: string }>('SELECT "email", "status" FROM "Delivery"');
    const inDoubt = rows.filter(({ status }) => status === 'unknown').length;
    const accounted =
      rows.filter(({ email, status }) => status === 'sent' && inbox.copies.has(email)).length + inDoubt;
    const doubles = [...inbox.copies.values()].filter((count) => count > 1).length;
    report('addresses that got a second copy', String(doubles), verdict(doubles === 0, 'none'));
    report(
      'recipients accounted for',
      String(accounted),
      `${inDoubt} of them in doubt; ${verdict(accounted === SUBSCRIBERS, 'all')}`,
    );
    report(
      'memory of the survivor, at each fifth',
      `${memory.at(-1)} MB`,
      `${memory.join(', ')}; ${verdict(Math.max(...memory) <= 1.1 * (memory[0] ?? 0), 'within a tenth')}`,
    );
    const rate = (inbox.copies.size / (inbox.lastAt - inbox.firstAt)) * 1000;
    reportRate('messages', rate, 'a bare nodemailer pool', await bareRate(url, inbox.bytes), 0.5);
  } finally {
    database.close();
    for (const server of [survivor, victim]) await server.stop();
    smtp.close();
  }
}

/** With as many connections as the two servers had together, and messages of the same size. */
async function bareRate(url: string, bytes: number): Promise<number> {
  const pool = createTransport(`${url}?pool=true&maxConnections=${2 * CONNECTIONS}`);
  const text = 'Some words of a post. '.repeat(bytes / 46);
  let left = SUBSCRIBERS;
  const sendRest = async (): Promise<void> => {
    while (left > 0)
      await pool.sendMail({
        from: 'site@example.com',
        to: `bare${left--}@example.com`,
        subject: 'A post',
        text,
        html: text,
      });
  };
  const time = await timed(() => Promise.all(Array.from({ length: 4 * CONNECTIONS }, sendRest)));
  pool.close();
  return (SUBSCRIBERS / time) * 1000;
}
