import type { Root } from 'hast';
import rehypeParse from 'rehype-parse';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import type { Database } from '@/lib/db/database';
import type { Sender } from '@/lib/mail/queue-mail';
import { sign } from '@/lib/text/secrets';

const processor = unified().use(rehypeParse).use(rehypeStringify).freeze();

/** Leads a mail's links by way of the site. Each address is stored first, and a link holds only the id of its row. */
export async function withCountedLinks(
  database: Database,
  { origin, secret }: Pick<Sender, 'origin' | 'secret'>,
  entryId: string,
  html: string,
): Promise<string> {
  const tree: Root = processor.parse(html);
  const links = new Map<string, string>();
  visit(tree, 'element', ({ tagName, properties }) => {
    const href = String(properties.href);
    const url = tagName === 'a' && URL.canParse(href) ? new URL(href) : null;
    // A host that cannot exist holds the place of a subscriber's own link.
    if (!url || !/^https?:$/.test(url.protocol) || url.hostname.endsWith('.invalid')) return;
    // Signed, so that nobody can guess at the links of a members' post.
    const id = sign(secret, 'mail link', `${entryId}\0${url.href}`).toString('base64url', 0, 15);
    links.set(id, url.href);
    properties.href = `${origin}/api/analytics/click?link=${id}`;
  });
  await database.$transaction(async (transaction) => {
    for (const [id, url] of links)
      await transaction.$executeRaw`INSERT INTO "MailLink" ("id", "entryId", "url") VALUES (${id}, ${entryId}, ${url}) ON CONFLICT ("id") DO NOTHING`;
  });
  return processor.stringify(tree);
}
