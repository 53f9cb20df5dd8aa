import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { sha256 } from '@/lib/text/hash';

const PROVIDERS = ['sqlite', 'postgresql'] as const;
type Provider = (typeof PROVIDERS)[number];

const SCHEMA = 'prisma/schema.prisma';
/** The schema as the last migration left it, which the next one is worked out from. */
const MIGRATED_SCHEMA = 'prisma/migrations/migrated-schema.txt';

export function generateClients(): void {
  const stampFile = 'lib/db/generated/schema.stamp';
  const stamp = sha256(fs.readFileSync(SCHEMA), fs.readFileSync('node_modules/prisma/package.json'));
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp) return;
  // Generating never runs the schema engine, but would download it first unless some file is named as it.
  const withoutEngine = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  for (const provider of PROVIDERS)
    runPrisma(provider, (schemaFor) => ['generate', '--schema', schemaFor(SCHEMA)], withoutEngine);
  fs.writeFileSync(stampFile, stamp);
}

/** Writes the SQL that takes each database from the last migration to today's schema. */
export function writeMigration(name: string): void {
  for (const provider of PROVIDERS) {
    const sql = runPrisma(provider, (schemaFor) => [
      ...['migrate', 'diff', '--script', '--to-schema', schemaFor(SCHEMA)],
      ...(fs.existsSync(MIGRATED_SCHEMA) ? ['--from-schema', schemaFor(MIGRATED_SCHEMA)] : ['--from-empty']),
    ]);
    const folder = path.join('prisma/migrations', provider);
    fs.mkdirSync(folder, { recursive: true });
    const number = String(fs.readdirSync(folder).length + 1).padStart(4, '0');
    const file = path.join(folder, `${number}_${name}`, 'migration.sql');
    fs.mkdirSync(path.dirname(file));
    // Creating the default schema needs a privilege that a hosted database may not grant.
    fs.writeFileSync(file, `${sql.replace(/-- CreateSchema\n.*\n/, '').trim()}\n`);
    console.log(`Wrote ${file}`);
  }
  fs.copyFileSync(SCHEMA, MIGRATED_SCHEMA);
}

/** Prisma ties a schema to one provider, so it is handed a copy that names the one wanted. */
function runPrisma(
  provider: Provider,
  argsFor: (schemaFor: (file: string) => string) => string[],
  variables: Record<string, string> = {},
): string {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-prisma-'));
  const schemaFor = (file: string): string => {
    const copy = path.join(scratch, `${path.parse(file).name}.prisma`);
    const output = JSON.stringify(path.resolve('lib/db/generated', provider));
    const schema = fs.readFileSync(file, 'utf8').replace('"sqlite"', `"${provider}"`);
    fs.writeFileSync(
      copy,
      schema.replace(/(output\s*=\s*)".*"/, (_, key: string) => key + output),
    );
    return copy;
  };
  try {
    // Prisma insists on an address even for work that never connects.
    const url = provider === 'sqlite' ? 'file:unused.db' : 'postgresql://localhost/unused';
    const config = path.join(scratch, 'prisma.config.mjs');
    fs.writeFileSync(config, `export default ${JSON.stringify({ datasource: { url } })};`);
    return execFileSync(
      process.execPath,
      ['node_modules/prisma/build/index.js', ...argsFor(schemaFor), '--config', config],
      {
        encoding: 'utf8',
        env: { ...process.env, ...variables, CHECKPOINT_DISABLE: '1' },
        stdio: 'pipe',
      },
    );
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}
