import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { loadSecret } from '@/lib/config/data-dir';
import { errorCode } from '@/lib/config/user-error';
import { queueJob, type JobHandler } from '@/lib/db/outbox/outbox';
import type { Site } from '@/lib/site/site';
import { commitToGithub } from './commit-to-github';

const GIT_SECONDS = 60;
const COMMITTER = { name: 'Looseleaf', email: 'looseleaf@localhost' };

export interface Commit {
  /** Files or folders of the site, whether or not they are still there. */
  files: string[];
  message: string;
  author: { name: string; email: string } | null;
}

export function isCommitting({ isOverlaid, environment, index }: Site): boolean {
  return isOverlaid ? environment.github !== null : index.settings.git.enabled;
}

/** Commits through the outbox, so that a failure is shown and retried and never costs the save. */
export async function queueCommit(site: Site, commit: Commit): Promise<void> {
  if (!isCommitting(site) || commit.files.length === 0) return;
  const job = { kind: 'git', recipient: 'git', summary: `Commit: ${commit.message}`, payload: commit };
  await queueJob(site.database, loadSecret(site.environment), job);
}

export function gitHandler(site: Site): JobHandler {
  return async (payload) => {
    const { github } = site.environment;
    if (site.isOverlaid && github) return commitToGithub(site, github, payload as Commit);
    const { files, message, author } = payload as Commit;
    const { binary = 'git', root = '.', push, committer } = site.index.settings.git;
    const [name, email] = [committer.name ?? COMMITTER.name, committer.email ?? COMMITTER.email];
    const env = {
      ...process.env,
      ...{ GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email },
      ...{ GIT_AUTHOR_NAME: author?.name ?? name, GIT_AUTHOR_EMAIL: author?.email ?? email },
      ...{ GIT_LITERAL_PATHSPECS: '1', GIT_TERMINAL_PROMPT: '0' },
    };
    const siteDir = fs.realpathSync(site.environment.siteDir);
    const top = (
      await run(binary, ['rev-parse', '--show-toplevel'], path.resolve(siteDir, root), env)
    ).trim();
    const git = (...args: string[]): Promise<string> => run(binary, args, top, env);
    const paths = files.map((file) => path.resolve(siteDir, site.index.locate(file)));
    // Git refuses a path that it has never known, so it is first asked which of them differ.
    const status = await git(
      'status',
      '--porcelain',
      '-z',
      '--no-renames',
      '--untracked-files=all',
      '--',
      ...paths,
    );
    const changes = status.split('\0').filter(Boolean);
    const untracked = changes.filter((line) => line.startsWith('??')).map((line) => line.slice(3));
    if (untracked.length > 0) await git('add', '--', ...untracked);
    // Naming the paths leaves whatever else a developer has staged as it is.
    if (changes.length > 0)
      await git('commit', '--only', `--message=${message}`, '--', ...changes.map((line) => line.slice(3)));
    if (push) await git('push');
  };
}

function run(binary: string, args: string[], cwd: string, env: NodeJS.ProcessEnv): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(binary, args, { cwd, env, timeout: GIT_SECONDS * 1000 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const reason =
        errorCode(error) === 'ENOENT'
          ? `${binary} or ${cwd} was not found. Check git.binary and git.root.`
          : stderr.trim() || error.message;
      reject(new Error(`git ${args[0]}: ${reason}`));
    });
  });
}
