const graphql = (query) => `/api/graphql?query=${encodeURIComponent(query)}`;

/**
 * The planted words in all that a client can get: every page that links, the sitemap and the API lead to,
 * as HTML and as a payload, and these addresses, which nothing may lead to any more.
 */
export async function wordsServedTo(client, { addresses = [], collections = ['blog'] } = {}) {
  const queue = new Set([
    ...['/', '/sitemap.xml', '/search?q=zq', '/api/search?q=zq', '/api/v1/navigations'],
    ...collections.flatMap((handle) => [
      `/${handle}`,
      `/${handle}/feed.xml`,
      `/api/v1/collections/${handle}/entries`,
      graphql(`{ entries(collection: "${handle}") { items { title excerpt content } } }`),
    ]),
    ...addresses,
  ]);
  const words = new Map();
  for (const address of queue) {
    const page = await client.get(address);
    if (page.status >= 500) throw new Error(`${address} gave ${page.status}: ${page.text.slice(0, 300)}`);
    const isPage = page.status === 200 && page.headers.get('content-type')?.includes('html');
    const payload = isPage && !address.includes('?') ? (await client.get(address, { rsc: '1' })).text : '';
    for (const [word] of `${page.text} ${payload} ${page.location}`.matchAll(/zq[a-z\d]+secret/g))
      words.set(word, address);
    for (const [, link] of page.text.matchAll(/(?:href="|src="|<loc>https?:\/\/[^/]+)(\/[^"<#?]*)/g))
      if (!/^\/(_theme|_next|login|register|account|admin)/.test(link)) queue.add(link);
  }
  return words;
}

export const drawing = (word) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><title>${word}</title></svg>`;
