// One outside catalogue, three ways: categories to choose from, a section of products, and products in the search.
import { defineConfig, html, type SearchItem, type SectionData } from 'looseleaf';

interface Product {
  id: number;
  name: string;
  category: string;
  description: string;
  url: string;
}

async function ask<Answer>(
  path: string,
  query: Record<string, string>,
  signal = AbortSignal.timeout(3000),
): Promise<Answer> {
  const response = await fetch(`${process.env.SHOP_URL}${path}?${new URLSearchParams(query)}`, { signal });
  if (!response.ok) throw new Error(`The shop answered ${response.status}.`);
  return response.json() as Promise<Answer>;
}

async function categories(query: Record<string, string>): Promise<{ value: string; label: string }[]> {
  return (await ask<{ slug: string; name: string }[]>('/categories', query)).map(({ slug, name }) => ({
    value: slug,
    label: name,
  }));
}

function toItem({ id, name, category, description, url }: Product): SearchItem {
  return { reference: `product-${id}`, title: name, url, text: description, fields: { category } };
}

export default defineConfig({
  dictionaries: {
    product_categories: {
      cacheSeconds: 600,
      options: (search) => categories({ search }),
      get: async (slug) => (await categories({ slug }))[0],
    },
  },
  loaders: {
    products: {
      cacheSeconds: Number(process.env.SHOP_CACHE_SECONDS ?? 60),
      timeoutSeconds: 1,
      load: ({ category }, { signal }) => ask<Product[]>('/products', { category: String(category) }, signal),
    },
  },
  sections: {
    products: ({ fields: { category }, data }: SectionData<Product[]>) =>
      data
        ? html`<h2>${category?.kind === 'items' && category.items[0]?.label}</h2><ul>${data.map(({ name, description }) => html`<li><strong>${name}</strong> ${description}</li>`)}</ul>`
        : html`<p>The products will be back shortly.</p>`,
  },
  searchProviders: {
    products: {
      list: async (category) => (await ask<Product[]>('/products', category ? { category } : {})).map(toItem),
      find: async (references) =>
        (
          await ask<Product[]>('/products', {
            ids: references.map((reference) => reference.replace('product-', '')).join(),
          })
        ).map(toItem),
      owns: ({ reference, fields }, category) =>
        reference.startsWith('product-') && (category ?? fields?.category) === fields?.category,
    },
  },
});
