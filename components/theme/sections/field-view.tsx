import type { ReactNode } from 'react';
import type { Asset, Block, Fields, ResolvedField } from '@/lib/content/blueprints/field-value';
import { FORM_SLOT } from '@/lib/content/markdown/block-syntax';
import { markupOf } from '@/lib/text/markup';
import { readableFields } from '@/lib/site/present/shown-fields';
import { own } from '@/lib/text/values';
import { SiteFormView } from '../forms/site-form';
import { LinkList } from '../parts/links';
import { Picture } from '../parts/picture';
import { ProseView } from '../parts/prose';
import type { ThemeProps } from '../theme';
import { Listing } from './listing';
import { sectionFor } from './registry';

const HEADING = /(^|_)(title|heading|headline)$/i;

export function FieldList({ theme, fields }: ThemeProps & { fields: ResolvedField[] }): ReactNode {
  return (
    <div className="space-y-8">
      {fields.map((field, at) => (
        <FieldView key={at} theme={theme} field={field} />
      ))}
    </div>
  );
}

/** The text and images of a set or a row, plainly. A section shows with this whatever it has no place for. */
export function PlainFields({
  theme,
  fields,
  except = [],
}: ThemeProps & { fields: Fields; except?: (ResolvedField | undefined)[] }): ReactNode {
  const shown = readableFields(fields).filter(([, field]) => !except.includes(field));
  if (shown.length === 0) return null;
  return (
    <div className="space-y-4">
      {shown.map(([handle, field]) =>
        field.kind === 'text' && HEADING.test(handle) ? (
          <h2 key={handle} className="headline text-3xl leading-tight">
            {field.text}
          </h2>
        ) : (
          <FieldView key={handle} theme={theme} field={field} />
        ),
      )}
    </div>
  );
}

export function FieldView({ theme, field }: ThemeProps & { field: ResolvedField }): ReactNode {
  switch (field.kind) {
    case 'blocks':
      return field.blocks.map((block, at) => <BlockView key={at} theme={theme} block={block} />);
    case 'code':
      return <ProseView theme={theme} html={field.html} />;
    case 'assets':
      return <Assets assets={field.assets} />;
    case 'video':
      return <Player url={field.url} embedUrl={field.embedUrl} title={field.label} />;
    case 'group':
      return <PlainFields theme={theme} fields={field.fields} />;
    case 'grid':
      return field.rows.map((row, at) => <PlainFields key={at} theme={theme} fields={row} />);
    case 'listing':
      return <Listing theme={theme} listing={field} />;
    case 'form':
      return <SiteFormView theme={theme} form={field.form} />;
    case 'unknown':
      return null;
    default:
      return (
        <div className="prose">
          <SimpleValue theme={theme} field={field} />
        </div>
      );
  }
}

function SimpleValue({ theme, field }: ThemeProps & { field: ResolvedField }): ReactNode {
  switch (field.kind) {
    case 'text':
      return <p className="whitespace-pre-line">{field.text.trim()}</p>;
    case 'link':
      return (
        <p>
          <a href={field.url}>{field.url.replace(/^(https?:\/\/|mailto:)/, '')}</a>
        </p>
      );
    case 'references':
      return (
        <p>
          <LinkList links={field.links} />
        </p>
      );
    case 'list':
      return (
        <ul>
          {field.items.map((item, at) => (
            <li key={at}>{item}</li>
          ))}
        </ul>
      );
    case 'pairs':
      return <Table rows={field.pairs.map(({ key, value }) => [key, value])} />;
    case 'table':
      return <Table rows={field.rows} />;
    case 'date':
      return (
        <p>
          {field.label}:{' '}
          {[field.date, field.end].flatMap((date) => (date ? theme.formatDate(date) : [])).join(' – ')}
        </p>
      );
    case 'number':
      return (
        <p>
          {field.label}: {field.number}
        </p>
      );
    case 'items':
      return (
        <p>
          {field.label}: {field.items.map(({ label }) => label).join(', ')}
        </p>
      );
    case 'options':
      return (
        <p>
          {field.label}: {field.options.map(({ label }) => label).join(', ')}
        </p>
      );
    default:
      return field.kind === 'toggle' && field.isOn && <p>{field.label}</p>;
  }
}

function BlockView({ theme, block }: ThemeProps & { block: Block }): ReactNode {
  if (block.kind === 'prose')
    return (block.forms ? block.html.split(FORM_SLOT) : [block.html]).map((part, at) => {
      const form = at % 2 === 1 && block.forms?.find(({ handle }) => handle === part);
      return form ? (
        <SiteFormView key={at} theme={theme} form={form} />
      ) : (
        <ProseView key={at} theme={theme} html={part} />
      );
    });
  const custom = own(
    theme.code.sections ?? {},
    block.set,
  )?.({ fields: block.fields, data: block.data as never });
  if (custom) return <div className="prose" dangerouslySetInnerHTML={{ __html: markupOf(custom) }} />;
  // A section returns null where the set lacks what it needs, and the set is then shown plainly.
  return (
    sectionFor(block.set)?.({ theme, fields: block.fields, data: block.data }) ?? (
      <PlainFields theme={theme} fields={block.fields} />
    )
  );
}

function Table({ rows }: { rows: string[][] }): ReactNode {
  return (
    <table tabIndex={0}>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, at) => (
              <td key={at}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Assets({ assets }: { assets: Asset[] }): ReactNode {
  const isGrid = assets.length > 1;
  return (
    <div className={isGrid ? 'grid grid-cols-2 gap-3' : undefined}>
      {assets.map((asset, at) => {
        if (!asset.isImage)
          return (
            <a key={at} href={asset.url} className="link">
              {asset.name}
            </a>
          );
        if (!isGrid) return <Picture key={at} asset={asset} className="mx-auto rounded-lg" />;
        return (
          <a key={at} href={asset.url} aria-label={asset.alt || asset.name}>
            <Picture
              asset={asset}
              sizes="(min-width: 46rem) 21rem, 50vw"
              className="aspect-4/3 w-full rounded-lg object-cover"
            />
          </a>
        );
      })}
    </div>
  );
}

export function Player({
  url,
  embedUrl,
  title,
}: {
  url: string;
  embedUrl: string | null;
  title: string;
}): ReactNode {
  if (embedUrl)
    return (
      <iframe
        src={embedUrl}
        title={title}
        loading="lazy"
        allowFullScreen
        className="aspect-video w-full rounded-lg"
      />
    );
  if (/\.(mp4|webm|mov)$/i.test(url))
    return <video src={url} controls preload="none" className="w-full rounded-lg" />;
  return (
    <p>
      <a href={url} className="link">
        {url}
      </a>
    </p>
  );
}
