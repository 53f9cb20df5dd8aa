import { Meilisearch, type EnqueuedTaskPromise } from 'meilisearch';
import type { SearchDocument, SearchDriver, SearchHit } from './search-driver';
import { WORD_SIGNS } from '@/lib/text/fold-words';
import { sha256 } from '@/lib/text/hash';

/** A search counts no further than this. */
const MOST_HITS = 20_000;
/** An attribute is indexed to 65,535 positions, and a full stop takes eight of them. */
const CHARACTERS_PER_PART = 20_000;
const PARTS = Array.from({ length: 10 }, (_, rank) => `text${rank}`);
const SEARCH_MS = 3000;
/** Kept with each document. Raise it when the spelling of words changes, and each is written anew. */
const FORMAT = 2;
const SIGNS = new RegExp(WORD_SIGNS.source, 'gu');

const SETTINGS = {
  searchableAttributes: ['title', 'labels', ...PARTS],
  // No key that can only search is handed any text.
  displayedAttributes: ['reference', 'hash'],
  pagination: { maxTotalHits: MOST_HITS },
  typoTolerance: { minWordSizeForTypos: { oneTypo: 4, twoTypos: 9 } },
};

export function meilisearchDriver(
  { url, key }: { url: string; key: string | null },
  name: string,
): SearchDriver {
  const client = new Meilisearch({
    host: url,
    apiKey: key ?? undefined,
    timeout: 30_000,
    defaultWaitOptions: { timeout: 120_000, interval: 50 },
  });
  const live = name.replace(/[^\w-]/g, '_');
  // An id may hold only letters, digits, dashes and underscores.
  const idOf = (reference: string): string => sha256(reference).slice(0, 40);

  /** An accepted write is only queued. */
  async function finish(queued: EnqueuedTaskPromise, harmless?: string): Promise<void> {
    const { status, error } = await queued.waitTask();
    if (status !== 'succeeded' && !(harmless && error?.code === harmless))
      throw new Error(`Meilisearch: ${error?.message ?? status}`);
  }

  async function prepare(uid: string): Promise<void> {
    await finish(client.createIndex(uid, { primaryKey: 'id' }), 'index_already_exists');
    await finish(client.index(uid).updateSettings(SETTINGS));
  }

  async function add(uid: string, documents: SearchDocument[]): Promise<void> {
    const rows = documents.map(({ reference, hash, title, labels, text }) => {
      const parts = spelt(text).match(new RegExp(`.{1,${CHARACTERS_PER_PART}}\\S{0,100}`, 'gsu')) ?? [];
      return {
        ...{ id: idOf(reference), reference, hash, format: FORMAT },
        ...{ title: spelt(title), labels: spelt(labels) },
        ...Object.fromEntries(parts.slice(0, PARTS.length).map((part, rank) => [PARTS[rank], part])),
      };
    });
    if (rows.length > 0) await finish(client.index(uid).addDocuments(rows, { primaryKey: 'id' }));
  }

  return {
    batchCharacters: 4_000_000,
    list: async () => {
      await prepare(live);
      const hits: SearchHit[] = [];
      for (;;) {
        const { results } = await client
          .index<SearchHit & { format?: number }>(live)
          .getDocuments({ fields: ['reference', 'hash', 'format'], offset: hits.length, limit: 1000 });
        hits.push(
          ...results.map(({ reference, hash, format }) => ({
            reference,
            hash: format === FORMAT ? hash : '',
          })),
        );
        if (results.length < 1000) return hits;
      }
    },
    write: async (documents, removed) => {
      if (removed.length > 0) await finish(client.index(live).deleteDocuments(removed.map(idOf)));
      await add(live, documents);
    },
    // It forgives typos by itself, so a second try would find no more.
    search: async (query, { isFuzzy }) => {
      if (isFuzzy) return [];
      // Quotes and a leading minus are its syntax.
      const plain = spelt(query)
        .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
        .trim();
      // It takes the last word for a start, unless that is quoted, and "C" starts too many.
      const words = plain.replace(/(?<=^| )[a-z]$/i, '"$&"');
      return (
        await client
          .index<SearchHit>(live)
          .search(
            words,
            { matchingStrategy: 'all', limit: MOST_HITS },
            { signal: AbortSignal.timeout(SEARCH_MS) },
          )
      ).hits;
    },
    rebuild: async (batches) => {
      const next = `${live}__next`;
      await finish(client.deleteIndex(next), 'index_not_found');
      // A swap exchanges the settings too, and needs both indexes to exist.
      for (const uid of [live, next]) await prepare(uid);
      for await (const batch of batches) await add(next, batch);
      await finish(client.swapIndexes([{ indexes: [live, next], rename: false }]));
      await finish(client.deleteIndex(next));
    },
  };
}

/** Meilisearch splits at signs, so they are handed to it as letters. */
function spelt(text: string): string {
  return text.replace(SIGNS, (signs) => (signs === '++' ? 'plusplus ' : 'sharp '));
}
