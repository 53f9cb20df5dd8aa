// An exported site has no server to ask, so it searches Pagefind's files.
interface Pagefind {
  options(options: object): Promise<void>;
  mergeIndex(path: string, options: object): Promise<void>;
  search(query: string): Promise<{
    results: { data(): Promise<{ raw_url: string; excerpt: string; meta: { title: string } }> }[];
  }>;
}

let loading: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const [first, ...others] = (await (await fetch('/pagefind/shards.json')).json()) as string[];
  const pagefind = (await import(`${first}pagefind.js`)) as Pagefind;
  await pagefind.options({ baseUrl: '/' });
  await Promise.all(others.map((shard) => pagefind.mergeIndex(shard, { baseUrl: '/' })));
  return pagefind;
}

export async function searchExport(
  query: string,
  most: number,
): Promise<{ results: { url: string; title: string; snippet: string }[] }> {
  const found = query.trim() ? (await (await (loading ??= load())).search(query)).results : [];
  const pages = await Promise.all(found.slice(0, most).map((result) => result.data()));
  // Only its marks stay markup, whatever the text held.
  return {
    results: pages.map(({ raw_url: url, meta, excerpt }) => ({
      url,
      title: meta.title,
      snippet: excerpt.replace(/<(?!\/?mark>)/g, '&lt;'),
    })),
  };
}
