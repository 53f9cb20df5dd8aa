import { importInto } from '@/lib/import/import-into';
import { makeFolder } from '../support/folder';
import { openSite } from '../support/site';

/** A site, and `bring`, which imports a text, bytes or JSON into it. */
export async function siteToImportInto(files = {}) {
  const opened = await openSite(files);
  const bring = async (content, { name = 'export', ...options } = {}) => {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    const file = makeFolder({ [name]: isRaw ? content : JSON.stringify(content) }).path(name);
    const { counts, warnings } = await importInto(opened.site, file, {
      onProgress: () => undefined,
      skipImages: true,
      ...options,
    });
    return { ...Object.fromEntries(counts), warnings: warnings.join('\n') };
  };
  const byName = (rows, value) =>
    Object.fromEntries(rows.map((row) => [row.email.split('@')[0], value(row)]));
  return {
    ...opened,
    bring,
    kinds: (...paths) => Promise.all(paths.map(async (path) => (await opened.visit(path)).kind)),
    subscribers: async () => byName(await opened.database.subscriber.findMany(), ({ status }) => status),
    members: async (value) => byName(await opened.database.member.findMany(), value),
  };
}

const tags = (fields, prefix = '') =>
  Object.entries(fields)
    .map(([name, value]) => `<${prefix}${name}><![CDATA[${value}]]></${prefix}${name}>`)
    .join('');

export const wordpress = {
  origin: 'https://old.example',
  site: (...parts) =>
    `<?xml version="1.0"?><rss><channel><link>${wordpress.origin}</link><wp:wxr_version>1.2</wp:wxr_version>${parts.join('')}</channel></rss>`,
  item: (id, { title = `Post ${id}`, link = '', content = 'Text.', ...fields } = {}, ...more) =>
    `<item>${tags({ title, link, 'content:encoded': content })}${tags(
      {
        post_id: id,
        post_type: 'post',
        status: 'publish',
        post_name: `p${id}`,
        post_date_gmt: '2020-05-06 07:08:09',
        ...fields,
      },
      'wp:',
    )}${more.join('')}</item>`,
  meta: (values) =>
    Object.entries(values)
      .map(([meta_key, meta_value]) => `<wp:postmeta>${tags({ meta_key, meta_value }, 'wp:')}</wp:postmeta>`)
      .join(''),
  term: (domain, slug, name) => `<category domain="${domain}" nicename="${slug}">${name}</category>`,
  comment: (id, fields) =>
    `<wp:comment>${tags({ id, approved: 1, date_gmt: '2020-05-07 00:00:00', content: `Remark ${id}`, ...fields }, 'wp:comment_')}</wp:comment>`,
};

export const ghost = {
  site: (posts, tables) => ({ db: [{ data: { posts, ...tables } }] }),
  post: (slug, fields) => ({
    ...{ id: slug, slug, title: slug, status: 'published', visibility: 'public' },
    ...{ published_at: '2024-03-01T10:00:00.000Z', html: '<p>zqsecret</p>', ...fields },
  }),
  settings: (values) => Object.entries(values).map(([key, value]) => ({ key, value })),
};
