import fs from 'node:fs';
import { inTime } from '@/lib/site/access/decide';
import type { Environment } from '@/lib/config/environment';
import { withoutSecrets } from '@/lib/config/log';
import type { ContentIndex } from '@/lib/content/content-index';
import { ContentSource } from '@/lib/content/content-source';
import { siteFormats } from '@/lib/content/formats/site-formats';
import { openDatabase } from '@/lib/db/open-database';
import { headOf } from '@/lib/editing/git/commit-to-github';
import { loadSiteCode } from '@/lib/load-site-code';
import { readOnlyCatalog } from '@/lib/site/read-only-catalog';
import { describeHold, holdsOf } from '@/lib/site/state/holds';
import { messageOf } from '@/lib/text/problem';
import { checkPayments } from './check-payments';

export interface Finding {
  subject: string;
  verdict: 'ok' | 'warning' | 'failed';
  /** What was found, and unless it is ok how to fix it. */
  text: string;
}

type Check = () => [Finding['verdict'], string] | Promise<[Finding['verdict'], string]>;

/** Tries each thing that a site depends on, and changes none of them. One that fails does not stop the rest. */
export async function examine(environment: Environment): Promise<Finding[]> {
  let index: ContentIndex | undefined;
  const checks: Record<string, Check> = {
    Content: async () => {
      const code = await loadSiteCode(environment.siteDir);
      ({ index } = new ContentSource(environment.siteDir, {
        dataDir: environment.dataDir,
        formats: siteFormats(code),
      }));
      const errors = index.problems.filter(({ severity }) => severity === 'error').length;
      return errors > 0
        ? [
            index.settingsProblem ? 'failed' : 'warning',
            `${errors} of its files have errors. "looseleaf check" lists them.`,
          ]
        : ['ok', `${index.entries.length} entries.`];
    },
    Database: () => checkDatabase(environment),
    Secrets: () => checkSecrets(environment),
    Address: () => checkAddress(environment, environment.url ?? index?.settings.url),
    Email: () => checkMail(environment, index?.settings.mail.from),
    Search: () => checkSearch(environment),
    ...(environment.isReadOnly && { GitHub: () => checkGithub(environment) }),
  };
  const findings: Finding[] = [];
  for (const [subject, check] of Object.entries(checks)) {
    const [verdict, text] = await Promise.resolve()
      .then(check)
      .catch((error: unknown) => ['failed', messageOf(error)] as const);
    findings.push({ subject, verdict, text: withoutSecrets(text) });
  }
  const payments = index && (await checkPayments(environment, index.settings));
  if (payments)
    findings.push({ subject: 'Payments', verdict: payments[0], text: withoutSecrets(payments[1]) });
  return [...findings, ...(await findHolds(environment))];
}

const checkDatabase = async ({
  database: target,
  dataDir,
}: Environment): Promise<Awaited<ReturnType<Check>>> => {
  if (target.provider === 'sqlite' && !fs.existsSync(target.file))
    return ['warning', `There is none yet. "looseleaf start" makes it in ${dataDir}.`];
  const database = await openDatabase(target, { mayMigrate: false });
  try {
    const [failed, admins] = [
      await database.outboxJob.count({ where: { status: 'failed' } }),
      await database.staff.count({ where: { role: 'admin' } }),
    ];
    const disk = target.provider === 'sqlite' ? fs.statfsSync(target.file) : null;
    if (disk && disk.bavail * disk.bsize < 200 * 2 ** 20)
      return ['warning', `Under 200 MB is free beside ${dataDir}. Make room.`];
    if (failed > 0)
      return [
        'warning',
        `${failed} jobs have failed. "looseleaf jobs failed" says why, and "looseleaf jobs retry" tries them again.`,
      ];
    return admins === 0
      ? ['warning', 'There is no admin. Add one with "looseleaf staff add <email>".']
      : ['ok', `${target.provider === 'sqlite' ? 'SQLite' : 'PostgreSQL'} answers, and is up to date.`];
  } finally {
    await database.close();
  }
};

async function findHolds(environment: Environment): Promise<Finding[]> {
  // What is wrong with the folder or the database has a finding of its own.
  const catalog = await readOnlyCatalog(environment, { mayMigrate: false }).catch(() => null);
  return (catalog ? holdsOf(catalog) : []).map((hold) => ({
    subject: 'Held',
    verdict: 'warning',
    text: describeHold(hold),
  }));
}

function checkSecrets({ authSecret, cronSecret, database, isVercel }: Environment): ReturnType<Check> {
  const advice = 'Make one with "openssl rand -hex 32".';
  if (authSecret && authSecret.length < 32)
    return ['failed', `AUTH_SECRET is short enough to guess. ${advice}`];
  if (cronSecret && cronSecret.length < 16)
    return ['failed', `CRON_SECRET is short enough to guess. ${advice}`];
  if (!authSecret && database.provider === 'postgresql')
    return ['warning', `Set AUTH_SECRET, or each instance will make its own. ${advice}`];
  if (isVercel && !cronSecret) return ['warning', `Set CRON_SECRET, or the daily run is refused. ${advice}`];
  return ['ok', authSecret ? 'AUTH_SECRET is set.' : 'The secret is kept in the data folder.'];
}

async function checkAddress(
  { trustedProxies }: Environment,
  url: string | undefined,
): Promise<Awaited<ReturnType<Check>>> {
  if (!url)
    return [
      'warning',
      'Links in email and feeds lead to localhost. Set LOOSELEAF_URL to the public address.',
    ];
  const answer = await fetch(`${url}/healthz`, {
    signal: AbortSignal.timeout(5000),
    redirect: 'manual',
  }).then(
    (response) => response.text(),
    () => null,
  );
  if (answer !== 'ok\n')
    return [
      'warning',
      `No healthy Looseleaf answers at ${url}. Start it, or correct LOOSELEAF_URL, DNS or the proxy.`,
    ];
  if (!url.startsWith('https:'))
    return ['warning', `${url} is not encrypted. Put it behind a proxy that has a certificate.`];
  return trustedProxies === 0
    ? ['warning', 'Behind a proxy, all visitors share one rate limit. Set LOOSELEAF_TRUSTED_PROXIES=1.']
    : ['ok', `${url} answers.`];
}

async function checkMail(
  { smtpUrl }: Environment,
  from: string | undefined,
): Promise<Awaited<ReturnType<Check>>> {
  if (!smtpUrl) return ['warning', 'Email is only written to the data folder. Set SMTP_URL to send it.'];
  const { createTransport } = await import('nodemailer');
  const fault = await inTime(createTransport(smtpUrl).verify(), 15).then(() => null, messageOf);
  if (fault)
    return [
      'failed',
      `The mail server does not take us (${fault}). Check the host, port and password in SMTP_URL.`,
    ];
  return from
    ? ['ok', 'The mail server takes our log-in.']
    : ['warning', 'Set mail.from to an address that this mail server may send as.'];
}

async function checkSearch({ meilisearch }: Environment): Promise<Awaited<ReturnType<Check>>> {
  if (!meilisearch) {
    const { SqliteFile } = await import('@/lib/db/sqlite-file');
    new SqliteFile(':memory:').exec('CREATE VIRTUAL TABLE trial USING fts5(text)').close();
    return ['ok', 'The embedded engine works.'];
  }
  const { Meilisearch } = await import('meilisearch');
  const fault = await new Meilisearch({
    host: meilisearch.url,
    apiKey: meilisearch.key ?? undefined,
    timeout: 5000,
  })
    .getRawIndexes()
    .then(() => null, messageOf);
  return fault
    ? ['failed', `Meilisearch does not take us (${fault}). Check MEILISEARCH_URL and MEILISEARCH_KEY.`]
    : ['ok', 'Meilisearch takes our key.'];
}

async function checkGithub({ github }: Environment): Promise<Awaited<ReturnType<Check>>> {
  if (!github)
    return [
      'warning',
      'Edits stay in the database. Set LOOSELEAF_GITHUB_TOKEN, or run "looseleaf pull" in a checkout now and then.',
    ];
  const fault = await headOf(github).then(() => null, messageOf);
  return fault
    ? ['failed', `${fault}. Check the token, and that ${github.name} has the branch ${github.branch}.`]
    : ['ok', `${github.name} can be read.`];
}
