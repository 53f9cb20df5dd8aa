import { LRUCache } from 'lru-cache';
import type { Theme, ThemeProps } from '@/components/theme/theme';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { bytesOf } from '../http/responses';
import type { Screen } from '../pages/screen';
import { fingerprint } from './fingerprint';

/** Of `cache.megabytes`, and on top of it. */
const SHARE_OF_CACHE = 1 / 2;
/** Only a template that reads the clock or fetches for itself can show something that this outlasts. */
const KEPT_MS = 60_000;
/** Nobody can guess it, so no text can hold it. In Next's payload its bracket is escaped, and it stays a comment. */
const NAME_SLOT = `<!--${crypto.randomUUID()}-->`;

export interface WholePage {
  status: number;
  headers: [string, string][];
  body: Buffer;
}

interface Rendering extends Omit<WholePage, 'body'> {
  /** The member's name goes between them. */
  parts: Buffer[];
}

/**
 * Spares visitors with a cookie the rendering of a page that was rendered from the same data before. Each request has
 * passed the gate by then. The key is all that the template is given, so it needs no notion of who may see what.
 */
export class MemberPages {
  private megabytes = 0;
  private kept: LRUCache<string, Rendering> | null = null;
  private code: Theme['code'] | null = null;

  /** `render` must give the template nothing of the request but the screen. */
  async answer(
    page: Screen,
    address: string,
    render: (page: Screen) => Promise<Response>,
  ): Promise<WholePage> {
    const { theme } = page.props as Partial<ThemeProps>;
    const kept = theme && this.storeFor(page, theme);
    const key = kept && keyOf(page, theme, address);
    const name = Buffer.from(escapeMarkup(theme?.member?.name ?? ''));
    let rendering = key ? kept.get(key) : undefined;
    if (!rendering) {
      const watched = key ? watch(page, theme) : page;
      const response = await render(watched);
      rendering = await readRendering(response);
      const isShared = watched.sharing?.isRendered && !watched.sharing.isPersonal;
      if (key && isShared && response.status === 200 && !response.headers.has('Set-Cookie'))
        kept.set(key, rendering);
    }
    const { status, headers, parts } = rendering;
    return {
      status,
      headers,
      body: Buffer.concat(parts.flatMap((part, at) => (at ? [name, part] : [part]))),
    };
  }

  private storeFor({ visit }: Screen, { code }: Theme): LRUCache<string, Rendering> | null {
    const { megabytes } = visit.view.settings.cache;
    if (megabytes === this.megabytes && code === this.code) return this.kept;
    [this.megabytes, this.code] = [megabytes, code];
    const sizeCalculation = ({ parts }: Rendering): number =>
      parts.reduce((sum, part) => sum + part.length, 2000);
    const maxSize = megabytes * 2 ** 20 * SHARE_OF_CACHE;
    return (this.kept = maxSize > 0 ? new LRUCache({ maxSize, sizeCalculation, ttl: KEPT_MS }) : null);
  }
}

function keyOf(
  { name, status, headers, props, visit }: Screen,
  theme: Theme,
  address: string,
): string | null {
  if (name !== 'ContentPage' || status !== 200 || theme.isPreview) return null;
  // The theme's functions are made from its data, and a list's `urlOf` from its address.
  const data = Object.entries(theme).filter(([key, value]) => key !== 'code' && typeof value !== 'function');
  const { page, ...rest } = props as { page: object };
  const { settings } = visit.view;
  const lasting = [
    remembered(page, () => page),
    remembered(settings, () => [settings.security, settings.markdown, settings.theme]),
  ];
  if (lasting.includes(null)) return null;
  return fingerprint(
    [address, [...headers], lasting, { ...Object.fromEntries(data), member: nameless(theme) }, rest],
    (value) => value === theme || value === visit.view,
  );
}

const fingerprints = new WeakMap<object, string | null>();

/** For what outlasts a request and never changes. */
function remembered(owner: object, data: () => unknown): string | null {
  if (!fingerprints.has(owner))
    fingerprints.set(
      owner,
      fingerprint(data(), (value, key) => key === 'urlOf' && typeof value === 'function'),
    );
  return fingerprints.get(owner) ?? null;
}

function nameless({ member }: Theme): Theme['member'] {
  return member && { ...member, name: '' };
}

/** The same screen, which notes when a template asks for what the key leaves out: the member's name, or a query. */
function watch(page: Screen, theme: Theme): Screen {
  const sharing = { isRendered: false, isPersonal: false };
  const personally = <Value>(value: Value): Value => {
    sharing.isPersonal = true;
    return value;
  };
  const { member } = theme;
  theme.member = member && {
    ...member,
    nameSlot: NAME_SLOT,
    get name() {
      return personally(member.name);
    },
  };
  const site = new Proxy(page.visit.view, {
    get: (view, key): unknown => {
      const value: unknown = personally(Reflect.get(view, key));
      return typeof value === 'function' ? value.bind(view) : value;
    },
  });
  return { ...page, sharing, props: { ...page.props, site } };
}

async function readRendering(response: Response): Promise<Rendering> {
  const body = await bytesOf(response);
  const parts = [];
  let start = 0;
  for (let at; (at = body.indexOf(NAME_SLOT, start)) !== -1; start = at + NAME_SLOT.length)
    parts.push(body.subarray(start, at));
  const headers = [...response.headers].filter(([name]) => name !== 'content-length' && name !== 'etag');
  return { status: response.status, headers, parts: [...parts, body.subarray(start)] };
}
