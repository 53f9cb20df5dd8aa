import { once } from 'node:events';
import http from 'node:http';
import { expect, test } from 'vitest';
import { checkPassword } from '@/lib/accounts/check-password';
import { hashPassword } from '@/lib/accounts/passwords';
import { WorkQueue, workQueue } from '@/lib/config/work-queue';
import { paced } from '@/lib/server/node/pace-requests';
import { onCleanup } from '../support/cleanup';
import { Client } from '../support/client';
import { openSite } from '../support/site';

/** Takes every place in one of the process's queues, until the function that it returns is called. */
function fill(what) {
  const queue = workQueue(what);
  const { limits } = queue;
  queue.limits = { ...limits, holdTurns: undefined };
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const jobs = Array.from({ length: limits.atOnce + limits.waiting }, () => queue.run(() => held));
  return () => (release(), Promise.allSettled(jobs));
}

test('jobs run in order, a few at once, and a failure or a refusal costs no place', async () => {
  const queue = new WorkQueue('jobs', { atOnce: 2, waiting: 3 });
  for (let round = 0; round < 2; round++) {
    let [running, most] = [0, 0];
    const order = [];
    const job = async (number) => {
      order.push(number);
      most = Math.max(most, ++running);
      await new Promise(setImmediate);
      running--;
      if (number === 1) throw new RangeError();
    };
    const fates = await Promise.allSettled([0, 1, 2, 3, 4, 5].map((number) => queue.run(() => job(number))));
    expect([order, most]).toEqual([[0, 1, 2, 3, 4], 2]);
    expect(fates.flatMap(({ reason }) => reason?.name ?? [])).toEqual(['RangeError', 'Overloaded']);
    await new Promise(setImmediate);
  }
});

test('a job that never ends gives up its place', async () => {
  const queue = new WorkQueue('jobs', { atOnce: 1, waiting: 1, holdTurns: 2 });
  queue.run(() => new Promise(() => undefined));
  expect(await queue.run(async () => 'ran')).toBe('ran');
});

test('a password that was not checked is not counted as a guess', async () => {
  const context = await (await openSite({ 'site.yaml': { rate_limits: { logins: 1 } } })).context();
  const hash = await hashPassword('right');
  await new Promise(setImmediate);
  const release = fill('password hashes');
  await expect(checkPassword(context, 'a', hash, 'right')).rejects.toMatchObject({ name: 'Overloaded' });
  await release();
  expect(await checkPassword(context, 'a', hash, 'right')).toBe(true);
});

test("past the queue of requests the answer is 503, but not for the health check or a member's page", async () => {
  const server = http.createServer(paced(async (_, response) => void response.end('Served')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => server.close().closeAllConnections());
  const client = new Client(`http://127.0.0.1:${server.address().port}`);
  const release = fill('requests');
  const refused = await client.postJson('/api/comments');
  expect([refused.status, refused.headers.get('retry-after'), refused.json().error]).toEqual([
    503,
    '5',
    expect.stringMatching(/busy/),
  ]);
  const reads = [
    await client.get('/a'),
    await client.get('/healthz'),
    await client.get('/a', { cookie: 'looseleaf.member=x' }),
  ];
  expect(reads.map(({ status }) => status)).toEqual([503, 200, 200]);
  await release();
  expect((await client.get('/a')).text).toBe('Served');
});
