import { distance } from 'fastest-levenshtein';
import { startService } from './mock-service';

const fold = (text) =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f\u0591-\u05c7]/g, '')
    .normalize('NFC')
    .toLowerCase();
const wordsOf = (text) =>
  fold(text)
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .filter(Boolean);

/**
 * A stand-in written from Meilisearch's API reference. It keeps the rules that a client can break: writes are queued
 * tasks, one bad id fails a batch, a swap needs both indexes and takes the settings along, and hits are capped.
 */
export async function startMeilisearch() {
  const [indexes, tasks] = [new Map(), []];
  const fail = (code) => {
    throw Object.assign(new Error(code), { code });
  };
  const existing = (uid) => indexes.get(uid) ?? fail('index_not_found');
  const created = (uid) =>
    indexes.get(uid) ?? indexes.set(uid, { documents: new Map(), settings: {} }).get(uid);
  const queue = (work) => {
    const task = { uid: tasks.length, status: 'enqueued', error: null };
    tasks.push(task);
    setTimeout(() => {
      try {
        work();
        task.status = 'succeeded';
      } catch ({ code }) {
        Object.assign(task, { status: 'failed', error: { code, message: code } });
      }
    }, 3);
    return { status: 202, body: { taskUid: task.uid, status: 'enqueued' } };
  };
  const only = (document, names) =>
    Object.fromEntries(Object.entries(document).filter(([name]) => !names || names.includes(name)));

  function search({ documents, settings }, { q, limit = 20, matchingStrategy }) {
    const words = wordsOf(q).slice(0, 10);
    const has = (text, word) =>
      /\p{scx=Han}|\p{scx=Katakana}|\p{scx=Hiragana}/u.test(word)
        ? fold(text).includes(word)
        : wordsOf(text).some(
            (found) =>
              found === word ||
              (word === words.at(-1) && !q.endsWith('"') && found.startsWith(word)) ||
              (word.length >= 4 && distance(found, word) <= 1),
          );
    const hits = [...documents.values()].filter((document) => {
      const text = Object.values(only(document, settings.searchableAttributes)).join(' ');
      return (matchingStrategy === 'all' ? words : words.slice(0, 1)).every((word) => has(text, word));
    });
    return {
      hits: hits
        .slice(0, Math.min(limit, settings.pagination?.maxTotalHits ?? 1000))
        .map((hit) => only(hit, settings.displayedAttributes)),
    };
  }

  const answer = ({ method, path, query, body }) => {
    const [, kind, uid, ...rest] = path.split('/');
    switch (`${method} ${[kind, ...rest].join('/')}`) {
      case 'GET health':
        return { body: { status: 'available' } };
      case 'GET tasks':
        return { body: tasks[uid] };
      case 'POST indexes':
        return queue(() => (indexes.has(body.uid) ? fail('index_already_exists') : created(body.uid)));
      case 'DELETE indexes':
        return queue(() => existing(uid) && indexes.delete(uid));
      case 'PATCH indexes/settings':
        return queue(() => Object.assign(created(uid).settings, body));
      case 'POST indexes/documents':
        return queue(() => {
          if (body.some(({ id }) => !/^[\w-]{1,511}$/.test(id))) fail('invalid_document_id');
          for (const document of body) created(uid).documents.set(document.id, document);
        });
      case 'POST indexes/documents/delete-batch':
        return queue(() => body.forEach((id) => existing(uid).documents.delete(id)));
      case 'GET indexes/documents': {
        const offset = Number(query.get('offset'));
        const page = [...existing(uid).documents.values()].slice(
          offset,
          offset + Number(query.get('limit') ?? 20),
        );
        return { body: { results: page.map((document) => only(document, query.get('fields')?.split(','))) } };
      }
      case 'POST indexes/search':
        return indexes.has(uid)
          ? { body: search(indexes.get(uid), body) }
          : { status: 404, body: { code: 'index_not_found', message: 'No such index.' } };
      case 'POST swap-indexes':
        return queue(() => {
          const [a, b] = body[0].indexes;
          const [first, second] = [existing(a), existing(b)];
          indexes.set(a, second).set(b, first);
        });
      default:
        return { status: 404, body: { message: `${method} ${path} is not in the stand-in.` } };
    }
  };
  const service = await startService(answer);
  return Object.assign(service, {
    indexes,
    setDown: (isDown) =>
      (service.answer = isDown ? () => ({ status: 503, body: { message: 'Down.' } }) : answer),
  });
}
