import { createHash } from 'node:crypto';
import { startService } from './mock-service';

/** A stand-in for the part of GitHub's API that commits, written from its reference. `files` is the branch as it is now. */
export async function startGithub(initial) {
  const objects = new Map();
  const store = (object, sha = String(objects.size).padStart(40, '0')) => objects.set(sha, object) && sha;
  const blob = (bytes) =>
    store(bytes, createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex'));
  let head = store({ tree: store({}) });
  const treeAt = (commit) => objects.get(objects.get(commit).tree);
  const push = (files) => {
    const tree = store({
      ...treeAt(head),
      ...Object.fromEntries(Object.entries(files).map(([file, text]) => [file, blob(Buffer.from(text))])),
    });
    head = store({ tree, parents: [head] });
  };
  push(initial);

  const github = await startService(({ method, path, query, body, headers }) => {
    if (headers.authorization !== 'Bearer a-token-for-tests') return { status: 401 };
    const [, kind, rest] = /^\/repos\/owner\/site\/(contents|git\/\w+)\/?(.*)$/.exec(
      decodeURIComponent(path),
    );
    const created = (sha) => ({ status: 201, body: { sha } });
    switch (`${method} ${kind}`) {
      case 'GET git/ref':
        return { body: { object: { sha: head } } };
      case 'GET contents':
        return treeAt(query.get('ref'))[rest]
          ? { body: { sha: treeAt(query.get('ref'))[rest] } }
          : { status: 404 };
      case 'GET git/blobs':
        return { body: { content: objects.get(rest).toString('base64') } };
      case 'GET git/commits':
        return { body: { tree: { sha: objects.get(rest).tree } } };
      case 'POST git/blobs':
        return created(blob(Buffer.from(body.content, body.encoding)));
      case 'POST git/trees': {
        const tree = { ...objects.get(body.base_tree) };
        for (const { path: file, sha } of body.tree) {
          if (!sha && !tree[file]) return { status: 422 };
          if (sha) tree[file] = sha;
          else delete tree[file];
        }
        return created(store(tree));
      }
      case 'POST git/commits':
        github.beforeUpdate?.();
        return created(store(body));
      default:
        if (body.force || objects.get(body.sha).parents[0] !== head)
          return { status: 422, body: { message: 'Update is not a fast forward' } };
        head = body.sha;
        return {};
    }
  });
  return Object.assign(github, {
    push,
    last: () => objects.get(head),
    files: () =>
      Object.fromEntries(
        Object.entries(treeAt(head)).map(([file, sha]) => [file, objects.get(sha).toString()]),
      ),
    env: {
      LOOSELEAF_GITHUB_API: github.url,
      LOOSELEAF_GITHUB_TOKEN: 'a-token-for-tests',
      LOOSELEAF_GITHUB_REPO: 'owner/site',
    },
  });
}
