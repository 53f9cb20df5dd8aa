import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { onCleanup } from './cleanup';

export const isPostgres = process.env.TEST_DATABASE === 'postgresql';

export async function onServer(sql, url = process.env.TEST_POSTGRES_URL) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** The variables that give a site an empty database of the kind under test. */
export async function freshDatabase(needsPostgres = isPostgres) {
  if (!needsPostgres) return {};
  if (!process.env.TEST_POSTGRES_URL)
    throw new Error('Set TEST_POSTGRES_URL to a server on which the tests may create databases.');
  const name = `looseleaf_test_${randomUUID().replaceAll('-', '')}`;
  await onServer(`CREATE DATABASE ${name}`);
  onCleanup(() => onServer(`DROP DATABASE ${name} WITH (FORCE)`));
  const url = new URL(process.env.TEST_POSTGRES_URL);
  url.pathname = name;
  return { DATABASE_URL: url.href };
}
