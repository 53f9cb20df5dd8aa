import { expect, test } from 'vitest';
import { isPostgres, onServer } from '../support/database';
import { md } from '../support/folder';
import { serve } from '../support/server';

const FILES = {
  'site.yaml': { rate_limits: { comments: 1000 }, comments: { per_page: 500 } },
  'a.md': md('id: a'),
  'gated.md': md('protect: logged_in', 'Secret'),
};

test('of 200 comments posted at once, with a kill -9 in the middle, none that was acknowledged is lost', async () => {
  const server = await serve(FILES);
  const member = await server.member('m@example.com');
  const acknowledged = [];
  const post = async (number) => {
    const { status } = await member.postJson('/api/comments', { entry: 'a', body: `Comment ${number}` });
    if (status === 201 && acknowledged.push(`Comment ${number}`) === 50) await server.stop('SIGKILL');
    return status;
  };
  // Each sender goes on with a second, so the kill falls among writes however fast the first 200 are.
  const results = await Promise.allSettled(
    Array.from({ length: 200 }, (_, number) =>
      post(number).then((status) => (status === 201 ? post(number + 200) : status)),
    ),
  );
  expect(results.filter(({ value }) => value && value !== 201)).toEqual([]);
  expect([acknowledged.length >= 50, results.some(({ status }) => status === 'rejected')]).toEqual([
    true,
    true,
  ]);

  await server.restart();
  const stored = (await member.get('/api/comments?entry=a')).json().comments.map(({ body }) => body);
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  expect(new Set(stored).size).toBe(stored.length);
});

test.runIf(isPostgres)(
  'while the database is away pages fail closed, and afterwards all recovers',
  async () => {
    const server = await serve(FILES);
    const member = await server.member('m@example.com');
    const name = new URL(server.env.DATABASE_URL).pathname.slice(1);
    await onServer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await onServer(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name}'`);
    const page = await member.get('/blog/gated');
    expect([page.status, page.one('h1').text, (await server.get('/healthz')).status]).toEqual([
      503,
      'Something went wrong',
      503,
    ]);
    await onServer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
    expect([(await member.get('/blog/gated')).status, (await server.get('/healthz')).status]).toEqual([
      200, 200,
    ]);
  },
);
