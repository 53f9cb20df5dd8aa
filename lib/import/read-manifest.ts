import { normaliseLine } from '@/lib/accounts/validation';
import { UserError } from '@/lib/config/user-error';
import { didYouMean } from '@/lib/text/near-match';
import { CLOSING_FLAG, OPENING_FLAG, readStatus } from '@/lib/text/read-status';
import {
  asMap,
  asText,
  asTextList,
  isBlank,
  lowerCaseKeys,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { Access } from './access';
import { htmlToMarkdown } from './html-to-markdown';
import { inTurns, type ImportedEntry, type ImportedSite, type Tally } from './imported';

const KEYS = [
  ...[
    'id',
    'title',
    'slug',
    'date',
    'published_at',
    'body',
    'subtitle',
    'summary',
    'categories',
    'tags',
    'author',
  ],
  ...[
    'hero_image_url',
    'gallery_image_urls',
    'status',
    'published',
    'draft',
    'visibility',
    'password',
    'protect',
    '_protect',
  ],
];
const OTHER_BODY_KEYS = ['content', 'html', 'markdown', 'text'];
/** Keys of other tools that may say who can read a post. */
const OPENS = /^(is_?)?(published|public|live|visible|active|enabled)$/;
const CLOSES =
  /draft|private|hidden|secret|protect|password|paywall|paid|premium|member|subscriber|restrict|delete|trash|archived|unlisted|access|audience|visib|status|^state$/;

/** A list of posts, bare or under `posts`. A body is Markdown, or HTML where it starts with a tag. */
export async function readManifest(data: Value, tally: Tally): Promise<ImportedSite> {
  const posts = Array.isArray(data) ? data : asMap(data).posts;
  if (!Array.isArray(posts))
    throw new UserError('This JSON is neither a Ghost export nor a list of posts. See docs/importing.md.');
  for (const key of Object.keys(asMap(data)).filter((name) => name !== 'posts'))
    tally.note({ what: 'Keys beside "posts", which were not read', example: key });
  const twins = new Map<string, number>();
  const entries = await inTurns(posts, (typed, rank): ImportedEntry[] => {
    const post = lowerCaseKeys(asMap(typed));
    const [title, date] = [normaliseLine(asText(post.title) ?? ''), asText(post.date ?? post.published_at)];
    if (!title) {
      tally.warn(`Post ${rank + 1} has no title, and was left out.`);
      tally.add('entries left out');
      return [];
    }
    const key = `manifest ${asText(post.slug) ?? title} ${date}`;
    const nth = (twins.get(key) ?? 0) + 1;
    twins.set(key, nth);
    return [{ ...readPost(post, title, date), key: asText(post.id) ?? (nth > 1 ? `${key} ${nth}` : key) }];
  });
  return { entries };
}

function readPost(post: ValueMap, title: string, date: string | null): Omit<ImportedEntry, 'key'> {
  const access = new Access(title);
  if ('status' in post) access.status('status', post.status);
  if (access.read(CLOSING_FLAG, 'draft', post.draft) === 'yes' || post.published_at === null) access.draft();
  if ('published' in post && access.read(OPENING_FLAG, 'published', post.published) !== 'yes') access.draft();
  access.audience('visibility', post.visibility);
  access.password(asText(post.password) ?? '');

  const bodyKey = ['body', ...OTHER_BODY_KEYS].find((key) => asText(post[key])) ?? 'body';
  const text = asText(post[bodyKey]) ?? '';
  if (bodyKey !== 'body') access.note(`Posts whose text was taken from "${bodyKey}", as they have no "body"`);
  const unknown = Object.keys(post).filter(
    (key) => !KEYS.includes(key) && key !== bodyKey && !isBlank(post[key]),
  );
  for (const key of unknown) {
    access.findings.push({
      what: `Posts with the key "${key}", which is not read`,
      remedy: didYouMean(key, KEYS).trim(),
    });
    const flag = OPENS.test(key) ? OPENING_FLAG : CLOSES.test(key) ? CLOSING_FLAG : null;
    if (flag && readStatus(flag, post[key])?.meaning === flag.closed)
      access.holdBack('a key that is not read may have closed them', key);
  }
  const hasLostText = typeof post.body === 'object' && post.body !== null;
  if (!text && (hasLostText || unknown.length > 0)) access.holdBack('they have no text under "body"');

  const { subtitle, summary, categories, tags, author, protect, _protect } = post;
  return {
    ...{ title, kind: 'post', slug: asText(post.slug), oldPaths: [], comments: [] },
    body: /^<(p|div|h\d|figure|ul|ol|blockquote)\b/i.test(text)
      ? htmlToMarkdown(text, null, access)
      : `${text}\n`,
    heroUrl: asText(post.hero_image_url),
    galleryUrls: asTextList(post.gallery_image_urls),
    ...access.protect(protect, _protect).settle(date, { subtitle, summary, categories, tags, author }),
  };
}
