import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

/** The tests that store something, which run again on PostgreSQL. */
const DATABASE_TESTS = [
  'tests/{analytics/counts,http/mail-events}.test.ts',
  'tests/{db,jobs,accounts,billing,comments,editing,revisions,newsletter,import}/*.test.ts',
  'tests/site/publish-state.test.ts',
  'tests/http/{billing,durability,workflow,staff,staff-sign-in,members,comments,forms,newsletter,page-cache,read-only}.test.ts',
];
/** These need a PostgreSQL server. */
const POSTGRES_TESTS = 'tests/postgres/**';

const OWN_PROJECT = ['http', 'browser', 'sites', 'deploy', 'package'];

function project(name: string, test: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration {
  return { extends: true, test: { name, ...test } };
}

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000 } },
    maxWorkers: 2,
    setupFiles: ['tests/support/setup.ts'],
    projects: [
      project('lib', {
        include: ['tests/**/*.test.ts'],
        exclude: [POSTGRES_TESTS, ...OWN_PROJECT.map((name) => `tests/${name}/**`)],
      }),
      project('postgres', {
        include: [...DATABASE_TESTS, POSTGRES_TESTS],
        env: { TEST_DATABASE: 'postgresql' },
      }),
      ...OWN_PROJECT.map((name) => project(name, { include: [`tests/${name}/*.test.ts`] })),
    ],
  },
});
