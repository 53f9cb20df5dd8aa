import type { Environment } from '@/lib/config/environment';
import { ancestorsOf } from '@/lib/site/overlay/overlay';
import type { Site } from '@/lib/site/site';
import { encodePath, joinPath } from '@/lib/text/url-path';
import type { Commit } from './commit-files';

/** How often it starts again because someone pushed meanwhile, before the outbox takes over the waiting. */
const ATTEMPTS = 3;

type Repository = NonNullable<Environment['github']>;

class GithubRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(`GitHub answered ${status}: ${message}`);
  }
}

/** Commits the overlay's version of these files on the branch's head. One that differs there from all that it follows from is left for an editor. */
export async function commitToGithub(site: Site, repository: Repository, commit: Commit): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await commitOnce(site, repository, commit);
    } catch (error) {
      if (attempt === ATTEMPTS || !(error instanceof GithubRefusal && [409, 422].includes(error.status)))
        throw error;
    }
  }
}

export async function headOf(repository: Repository): Promise<string> {
  return (
    await ask<{ object: { sha: string } }>(
      repository,
      'GET',
      `git/ref/heads/${encodePath(repository.branch)}`,
    )
  ).object.sha;
}

async function commitOnce(
  { database, environment }: Site,
  repository: Repository,
  { files, message, author }: Commit,
): Promise<void> {
  const api = <Answer = { sha: string }>(method: string, address: string, body?: object): Promise<Answer> =>
    ask(repository, method, address, body);
  const head = await headOf(repository);
  const all = await database.overlayFile.findMany({ where: { theirHash: null }, select: { path: true } });
  const tree = [];
  for (const where of all.filter((row) => files.some((file) => `${row.path}/`.startsWith(`${file}/`)))) {
    const row = await database.overlayFile.findUnique({ where });
    const inRepository = joinPath(repository.folder, where.path).slice(1);
    const theirHash = await api('GET', `contents/${encodePath(inRepository)}?ref=${head}`).then(
      ({ sha }) => sha,
      (error: unknown) =>
        error instanceof GithubRefusal && error.status === 404 ? '' : Promise.reject(error),
    );
    if (!row || theirHash === row.hash) continue;
    if (ancestorsOf(row).includes(theirHash)) {
      const blob =
        row.bytes &&
        (await api('POST', 'git/blobs', {
          encoding: 'base64',
          content: Buffer.from(row.bytes).toString('base64'),
        }));
      tree.push({ path: inRepository, mode: '100644', type: 'blob', sha: blob?.sha ?? null });
    } else {
      const theirs = theirHash ? await api<{ content: string }>('GET', `git/blobs/${theirHash}`) : null;
      await database.overlayFile.updateMany({
        where,
        data: { theirHash, theirBytes: theirs && new Uint8Array(Buffer.from(theirs.content, 'base64')) },
      });
    }
  }
  if (tree.length === 0) return;
  const parent = await api<{ tree: { sha: string } }>('GET', `git/commits/${head}`);
  const { sha: treeHash } = await api('POST', 'git/trees', { base_tree: parent.tree.sha, tree });
  // Vercel's free plan deploys only its owner's commits, so there the editor is named in the message.
  const credit =
    author &&
    (environment.isVercel
      ? { message: `${message}\n\nCo-authored-by: ${author.name} <${author.email}>` }
      : { author });
  const { sha } = await api('POST', 'git/commits', { message, tree: treeHash, parents: [head], ...credit });
  await api('PATCH', `git/refs/heads/${encodePath(repository.branch)}`, { sha, force: false });
}

async function ask<Answer>(
  { api, name, token }: Repository,
  method: string,
  address: string,
  body?: object,
): Promise<Answer> {
  const response = await fetch(`${api}/repos/${name}/${address}`, {
    method,
    body: body && JSON.stringify(body),
    headers: {
      Authorization: `Bearer ${token}`,
      Accept: `application/vnd.github${address.startsWith('contents/') ? '.object' : ''}+json`,
      'Content-Type': 'application/json',
      'User-Agent': 'Looseleaf',
    },
    signal: AbortSignal.timeout(30_000),
  });
  const answer = (await response.json().catch(() => ({}))) as Answer & { message?: string };
  if (!response.ok) throw new GithubRefusal(response.status, answer.message ?? response.statusText);
  return answer;
}
