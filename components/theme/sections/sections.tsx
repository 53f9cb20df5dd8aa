import type { ReactNode } from 'react';
import { pickField, type ResolvedField } from '@/lib/content/blueprints/field-value';
import { Picture } from '../parts/picture';
import { SubscribeBox } from '../parts/subscribe-box';
import { Assets, FieldView, PlainFields, Player } from './field-view';
import type { SectionProps } from './registry';

const TITLES = ['title', 'heading', 'headline'];
const BUTTON_LABELS = [
  'button_text',
  'button_label',
  'link_text',
  'link_label',
  'cta_text',
  'label',
  'button',
];

export function Text({ theme, fields }: SectionProps): ReactNode {
  return <PlainFields theme={theme} fields={fields} />;
}

export function Hero({ theme, fields }: SectionProps): ReactNode {
  const images = pickField(fields, 'assets');
  const image = images?.assets.length === 1 && images.assets[0]?.isImage ? images.assets[0] : null;
  const others = Object.fromEntries(Object.entries(fields).filter(([, field]) => !image || field !== images));
  return (
    <section className="overflow-hidden rounded-xl bg-wash">
      {image && <Picture asset={image} className="aspect-2/1 w-full object-cover" />}
      <Pitch theme={theme} fields={others} titleClass="text-4xl sm:text-5xl" />
    </section>
  );
}

export function CallToAction({ theme, fields }: SectionProps): ReactNode {
  return (
    <section className="rounded-xl border border-rule bg-sheet text-center">
      <Pitch theme={theme} fields={fields} titleClass="text-3xl" />
    </section>
  );
}

export function Subscribe({ theme, fields }: SectionProps): ReactNode {
  return theme.hasNewsletter ? (
    <SubscribeBox
      theme={theme}
      scope="section"
      title={pickField(fields, 'text', ...TITLES)?.text}
      text={pickField(fields, 'text', 'text')?.text}
    />
  ) : null;
}

/** A title, some text and a button. */
function Pitch({ theme, fields, titleClass }: SectionProps & { titleClass: string }): ReactNode {
  const title = pickField(fields, 'text', ...TITLES);
  const link = pickField(fields, 'link');
  const label = link && pickField(fields, 'text', ...BUTTON_LABELS);
  return (
    <div className="space-y-4 p-6 sm:p-10">
      {title && <h2 className={`headline leading-[1.1] ${titleClass}`}>{title.text}</h2>}
      <PlainFields theme={theme} fields={fields} except={[title, link, label]} />
      {link && (
        <a href={link.url} className="button mt-2">
          {label?.text ?? theme.t('continue')}
        </a>
      )}
    </div>
  );
}

/** One image or several. */
export function Gallery({ theme, fields }: SectionProps): ReactNode {
  const images = pickField(fields, 'assets');
  if (!images?.assets.length) return null;
  const alt = pickField(fields, 'text', 'alt', 'alt_text');
  return (
    <Captioned theme={theme} fields={fields} used={[images, alt]}>
      <Assets assets={images.assets.map((asset) => ({ ...asset, alt: alt?.text ?? asset.alt }))} />
    </Captioned>
  );
}

export function Embed({ theme, fields }: SectionProps): ReactNode {
  const video = pickField(fields, 'video') ?? pickField(fields, 'link');
  if (!video) return null;
  return (
    <Captioned theme={theme} fields={fields} used={[video]}>
      <Player
        url={video.url}
        embedUrl={video.embedUrl}
        title={pickField(fields, 'text', ...TITLES, 'caption')?.text ?? theme.t('video')}
      />
    </Captioned>
  );
}

export function Quote({ theme, fields }: SectionProps): ReactNode {
  const words = fields.quote ?? fields.text ?? fields.content;
  if (!words) return null;
  const source = pickField(fields, 'text', 'cite', 'author', 'attribution', 'source', 'name');
  return (
    <figure className="space-y-4 border-y border-rule py-8 text-center">
      <blockquote className="headline text-3xl leading-snug font-normal italic">
        {words.kind === 'text' ? words.text : <FieldView theme={theme} field={words} />}
      </blockquote>
      <PlainFields theme={theme} fields={fields} except={[words, source]} />
      {source && <figcaption className="eyebrow">{source.text}</figcaption>}
    </figure>
  );
}

function Captioned({
  theme,
  fields,
  used,
  children,
}: SectionProps & { used: (ResolvedField | undefined)[]; children: ReactNode }): ReactNode {
  const caption = pickField(fields, 'text', 'caption');
  return (
    <figure className="space-y-3">
      <PlainFields theme={theme} fields={fields} except={[...used, caption]} />
      {children}
      {caption && <figcaption className="text-center text-sm text-muted">{caption.text}</figcaption>}
    </figure>
  );
}
