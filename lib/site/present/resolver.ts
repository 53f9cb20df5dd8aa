import path from 'node:path';
import type { Joined, Visible } from '../access/gate';
import type { Lookups } from '@/lib/content/blueprints/field-types/field-type';
import type { Asset, Link, Prose } from '@/lib/content/blueprints/field-value';
import { findLinkedEntry, isEntryLink } from '@/lib/content/find-linked-entry';
import { IMAGE_WIDTHS, imageSize } from '@/lib/content/image-size';
import type { MediaFile } from '@/lib/content/media-library';
import type { Reference, Rendered, RenderOptions } from '@/lib/content/markdown/rendered';
import { hashedText, type HashedText } from '@/lib/content/markdown/renderer';
import { resolveSrcSet } from '@/lib/content/markdown/src-set';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { encodePath, hasScheme, splitSuffix } from '@/lib/text/url-path';
import { own, type ValueMap } from '@/lib/text/values';
import { openDictionary } from '../dictionaries';
import { outsideData } from '../outside-data';
import { renderForView } from '../rendering/render-for-view';
import { termPath } from '../routes/addresses';
import { mediaUrl } from '../routes/media-access';
import { initialValues } from '../hooks/init-hook';
import { runHook } from '../hooks/run-hook';
import type { SiteView } from '../site-view';
import { presentForm, withForms } from './present-form';
import { presentListing } from './present-listing';

/** Whose text is being resolved: an entry's, or that of a term or a global set. */
export interface Owner {
  entryId: string | null;
  file: string;
  language: string;
  url: string | null;
  current?: Visible;
  /** Of its listings. */
  page?: number;
  /** Leaves out listings and outside data, as an excerpt must: its own listing would hold it again. */
  isBrief?: boolean;
}

/** Thrown where a text cannot be rendered within the limits. It costs that one page. */
export class UnrenderableText extends Error {
  override readonly name = 'UnrenderableText';
}

/** Told of everything that is rendered and looked up, for `check` and for the gate on images. */
export interface Observer {
  onMedia?: (file: MediaFile) => void;
  onRendered?: (rendered: Rendered, isBody: boolean) => void;
  /** `line` counts from the start of the body, and is null for a field. */
  onMissing?: (what: 'image' | 'entry' | 'page', address: string, line: number | null) => void;
}

type TextOptions = Pick<RenderOptions, 'syntax'> & Partial<Pick<RenderOptions, 'lineBreaks' | 'title'>>;

const SAFE_LINK = /^(https?:|mailto:|tel:|sms:|\/\/)/i;
/** The width of the theme's column of text. */
const SIZES = '(min-width: 46rem) 42rem, 100vw';

/** Looks up what a text or a field names, as one viewer may see it. */
export class Resolver {
  constructor(
    private readonly view: SiteView,
    private readonly owner: Owner,
    private readonly observer: Observer = {},
  ) {}

  get lookups(): Lookups {
    const { catalog, index, settings } = this.view;
    return {
      conventions: index.conventions,
      iframeHosts: settings.markdown.iframe_hosts,
      prose: (text, options) => this.prose(hashedText(text), options),
      asset: (reference, container) => this.asset(reference, container),
      link: (address) => this.link(address),
      entry: (id) => this.entryLink(catalog.joined.get(id)),
      term: (taxonomy, slug) => {
        const term = catalog.terms(this.owner.language).find(taxonomy, slug);
        return term
          ? { title: term.title, url: encodePath(termPath(catalog, term, this.owner.language, undefined)) }
          : null;
      },
      listing: async (filter) => (this.owner.isBrief ? null : presentListing(this.view, filter, this.owner)),
      dictionary: (config, keys) => openDictionary(this.view, config).get(keys),
      section: (set, values) => this.section(set, values),
      form: (handle) => presentForm(this.view, handle),
      user: (id) => (index.userNames.has(id) ? { title: index.userNames.get(id) ?? '', url: null } : null),
    };
  }

  async render(
    text: HashedText,
    { syntax, lineBreaks = false, title = null }: TextOptions,
    seconds = this.view.settings.markdown.render_seconds,
  ): Promise<Rendered> {
    const { hooks } = this.view.code;
    const hooked =
      hooks?.markdown &&
      syntax === 'markdown' &&
      (await runHook(this.view, 'markdown', { text: text.read() }));
    const source = hooked ? hashedText(hooked.text) : text;
    const result = await renderForView(this.view, this.owner, source, { syntax, lineBreaks, title }, seconds);
    if (result.ok) return result.rendered;
    throw new UnrenderableText(
      `${this.owner.file} cannot be rendered: ${result.reason}. Simplify or split its text.`,
    );
  }

  /** `bodyFile` is given for a body, which may be inherited from another file. */
  async prose(text: HashedText, options: TextOptions, bodyFile?: string): Promise<Prose> {
    const rendered = await this.render(text, options);
    this.observer.onRendered?.(rendered, bodyFile !== undefined);
    const { parts, headings, wantsContents, words, opening, firstImage } = rendered;
    const html = await Promise.all(
      parts.map((part) => (typeof part === 'string' ? part : this.attributes(part, bodyFile))),
    );
    const image = firstImage && (await this.findAsset(firstImage.address, null, bodyFile));
    return {
      ...(await withForms(this.view, html.join(''), this.owner.url)),
      headings,
      wantsContents,
      words,
      opening,
      firstImage: image && { ...image, alt: firstImage.alt || image.alt },
    };
  }

  async asset(reference: string, container: string | null): Promise<Asset | null> {
    const asset = await this.findAsset(reference, container);
    if (!asset) this.observer.onMissing?.('image', reference, null);
    return asset;
  }

  /** An address for an `href`; null where it leads to nothing that this viewer may know of. */
  async link(
    address: string,
    line: number | null = null,
    fromFile = this.owner.file,
  ): Promise<string | null> {
    const { index, catalog } = this.view;
    if (address === '@child')
      return (await this.entryLink(catalog.childrenOf(this.owner.entryId ?? '')[0]))?.url ?? null;

    const [, suffix] = splitSuffix(address);
    const file = index.media.find(address, fromFile);
    if (file) return this.mediaUrl(file)?.concat(suffix) ?? null;

    if (SAFE_LINK.test(address) || address.startsWith('#')) return address;

    const entry = findLinkedEntry(index, address, fromFile);
    if (entry) {
      const url = this.localVersion(catalog.live(entry))?.entry.url;
      return url ? encodePath(url) + suffix : null;
    }
    if (isEntryLink(address) || hasScheme(address)) {
      this.observer.onMissing?.(address.includes('asset::') ? 'image' : 'entry', address, line);
      return null;
    }
    // The old site served this page with a slash at the end, which is what a relative link counted on.
    const base = `http://site${encodePath(this.owner.url ?? '/').replace(/(?<!\/|\.html?)$/, index.layout === 'plain' ? '/' : '')}`;
    const { pathname, search, hash } = URL.canParse(address, base) ? new URL(address, base) : new URL(base);
    this.observer.onMissing?.(index.media.isMediaAddress(address) ? 'image' : 'page', pathname, line);
    return pathname.replace(/^\/+/, '/') + search + hash;
  }

  private async section(set: string, stored: ValueMap): Promise<{ values: ValueMap; data: unknown }> {
    const values = await initialValues(this.view, 'set', set, stored);
    const loader = this.owner.isBrief ? undefined : own(this.view.code.loaders ?? {}, set);
    const { id, ...question } = values;
    const data =
      loader &&
      (await outsideData(this.view, { name: `The loader "${set}"`, owner: loader }, question, (signal) =>
        loader.load(question, { signal }),
      ));
    return { values, data: data ?? null };
  }

  private async findAsset(
    reference: string,
    container: string | null,
    fromFile = this.owner.file,
  ): Promise<Asset | null> {
    const { media } = this.view.index;
    const name = path.posix.basename(splitSuffix(reference)[0]);
    const file = media.find(reference, fromFile, container);
    if (!file)
      return /^(https?:)?\/\//.test(reference) && URL.canParse(reference, 'https://site')
        ? { url: reference, name, isImage: true, alt: '', size: null, srcSet: null, focus: null }
        : null;
    const url = this.mediaUrl(file);
    if (!url) return null;
    const isImage = file.type.startsWith('image/');
    const size = isImage ? await imageSize(file) : null;
    const widths = size?.isResizable
      ? IMAGE_WIDTHS.filter((_, rank) => (IMAGE_WIDTHS[rank - 1] ?? 0) < size.width)
      : [];
    const srcSet = widths
      .map((width) => `${url.replaceAll(',', '%2C')}?w=${width} ${Math.min(width, size?.width ?? width)}w`)
      .join(', ');
    const { alt, focus } = media.detailsOf(file);
    return {
      url,
      name,
      isImage,
      alt: alt ?? '',
      focus,
      srcSet: srcSet || null,
      size: size && { width: size.width, height: size.height },
    };
  }

  private mediaUrl(file: MediaFile): string | null {
    this.observer.onMedia?.(file);
    const { catalog, viewer } = this.view;
    return viewer.preview?.entryId === this.owner.entryId
      ? viewer.preview.mediaUrl(file.path)
      : mediaUrl(catalog, file, this.owner.entryId);
  }

  private async attributes(
    { attribute, address, image, line }: Reference,
    bodyFile: string | undefined,
  ): Promise<string> {
    const asset = image && (await this.findAsset(address, null, bodyFile));
    const link = (to: string): Promise<string | null> => this.link(to, bodyFile ? line : null, bodyFile);
    const values: Record<string, string | number | null | undefined> = asset
      ? {
          src: asset.url,
          srcset: asset.srcSet,
          sizes: asset.srcSet && sizesFor(asset),
          ...(image.hasSize ? {} : asset.size),
        }
      : { [attribute]: await (attribute === 'srcset' ? resolveSrcSet(address, link) : link(address)) };
    if (image) values.alt = image.alt || (asset ? asset.alt : '');
    return Object.entries(values)
      .map(([name, value]) =>
        value === null || value === undefined ? '' : ` ${name}="${escapeMarkup(String(value))}"`,
      )
      .join('');
  }

  private async entryLink(joined: Joined | undefined): Promise<Link | null> {
    const [visible] = await this.view.visible([this.localVersion(joined)]);
    return visible
      ? { title: visible.facts.title, url: visible.facts.url && encodePath(visible.facts.url) }
      : null;
  }

  /** A link leads to the translation in the language of the page that holds it, where there is one. */
  private localVersion(joined: Joined | undefined): Joined | undefined {
    if (!joined || joined.entry.language === this.owner.language) return joined;
    return (
      this.view.catalog
        .translationsOf(joined.entry)
        .find(({ entry }) => entry.language === this.owner.language) ?? joined
    );
  }
}

function sizesFor({ size }: Asset): string {
  return size && size.width < 672 ? `min(${size.width}px, 100vw)` : SIZES;
}
