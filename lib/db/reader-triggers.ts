import type { DatabaseTarget } from '@/lib/config/environment';

/** The tables that the index of readers is made from, with the columns that it reads beside the address. */
const WATCHED = {
  Member: ['name', 'roles', 'verifiedAt', 'suspendedAt', 'tiers', 'paidUntil', 'createdAt'],
  Subscriber: ['name', 'status', 'erasedAt', 'createdAt'],
  ReaderNote: ['labels'],
};

const MARK = 'INSERT INTO "StaleReader" ("email")';
const ROWS = { INSERT: ['NEW'], UPDATE: ['OLD', 'NEW'], DELETE: ['OLD'] };

/**
 * Has the database note each reader whose rows change, so that no writer can forget to, and notes all that it holds.
 * Run after every migration, since SQLite drops a table's triggers when a migration copies it.
 */
export function readerTriggers(provider: DatabaseTarget['provider']): string {
  const triggers = Object.entries(WATCHED).flatMap(([table, columns]) =>
    Object.entries(ROWS).map(([event, rows]) => {
      const name = `"${table}_${event.toLowerCase()}_reader"`;
      const of = event === 'UPDATE' ? ` OF "${['email', ...columns].join('", "')}"` : '';
      const create = `CREATE TRIGGER ${name} AFTER ${event}${of} ON "${table}" FOR EACH ROW`;
      const mark = `${MARK} ${rows.map((row) => `SELECT ${row}."email"`).join(' UNION ')};`;
      return provider === 'sqlite'
        ? `DROP TRIGGER IF EXISTS ${name}; ${create} BEGIN ${mark} END;`
        : `CREATE OR REPLACE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${mark} RETURN NULL; END $$;
           DROP TRIGGER IF EXISTS ${name} ON "${table}"; ${create} EXECUTE FUNCTION ${name}();`;
    }),
  );
  return [...triggers, `${MARK} SELECT "email" FROM "Member" UNION SELECT "email" FROM "Subscriber";`].join(
    '\n',
  );
}
