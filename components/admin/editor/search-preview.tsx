import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { FieldGrid } from '@/components/fields/field-grid';
import { findValue, KEYS } from '@/lib/content/entries/entry-keys';
import { toCanonicalUrl } from '@/lib/content/entries/read-search-keys';
import { asList, asText, isMap, type Value } from '@/lib/text/values';
import { addressOf } from '../api/client';
import { useOutline } from '../api/use-api';
import { Thumbnail } from '../media/thumbnail';
import { useDebounced } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { plainWords } from './plain-words';
import type { SearchFields } from './split-form';
import type { Editing } from './use-editing';

/** About where search engines cut them off. */
const FITS = { title: 60, description: 160 };

/** An excerpt is made of paragraphs alone. */
const NOT_PROSE = /^(```|\$\$|:::)[^]*?^\1|^(?:[#>|!]|\[\^|[-*+] |\d+\. ).*|^.*\{\.button\}$/gm;

/** The meta keys, and what a search engine and a link preview will make of the entry. */
export function SearchPreview({ editing, fields }: { editing: Editing; fields: SearchFields }): ReactNode {
  const { title: siteTitle, collections } = useOutline();
  const { entry, values, setValues, task } = editing;
  const all = { ...entry.inherited, ...values };
  const typed = (name: keyof SearchFields): string => asText(values[fields[name].handle]) ?? '';
  const ownTitle = asText(all.title) ?? entry.title;
  const settledTitle = useDebounced((typed('title') || ownTitle).slice(0, 300), 1000);
  const isPost = collections.some(({ handle, isDated }) => handle === entry.collection && isDated);
  // What is above the members' divider is all that anyone else is shown.
  const [opening = ''] = typeof all.content === 'string' ? all.content.split(/<!--\s*(?:members|more)/i) : [];
  const prose = typeof all.content === 'string' ? opening.slice(0, 4000).replace(NOT_PROSE, '') : all.content;
  const summary =
    asText(findValue(all, KEYS.summary)) ?? plainWords(prose).replace(/\s+/g, ' ').trim().slice(0, 220);
  const [title, description] = [typed('title') || ownTitle, typed('description') || summary];
  const canonical = toCanonicalUrl(typed('canonical'));
  const { host, pathname } = new URL(canonical ?? entry.url ?? '/', entry.origin);
  const picture =
    [KEYS.socialImage, KEYS.hero, KEYS.gallery]
      .map((keys) => pictureIn(findValue(all, keys)))
      .find(Boolean) ?? /!\[[^\]\n]*\]\(<?([^\s)>]+)/.exec(opening)?.[1];
  const counted = (name: 'title' | 'description', placeholder: string): SearchFields['title'] => ({
    ...fields[name],
    instructions: `${[...typed(name)].length} characters. About ${FITS[name]} fit.`,
    config: { ...fields[name].config, placeholder },
  });
  const hasError = Object.values(fields).some(({ handle }) => handle in task.errors);
  return (
    <details className="group" open={hasError || undefined}>
      <summary className="flex min-h-6 list-none items-center justify-between font-semibold text-ink">
        Search and sharing <ChevronDown className="text-muted group-open:rotate-180" />
      </summary>
      <div className="mt-4 space-y-5">
        <div role="group" aria-label="In search results" className="card p-3" dir="auto">
          <p className="truncate text-xs text-muted">
            {[host, ...pathname.split('/').filter(Boolean)].join(' › ')}
          </p>
          <p className="truncate text-base text-info">
            {title === siteTitle ? title : `${title} · ${siteTitle}`}
          </p>
          <p className="line-clamp-3 text-xs leading-5">{description}</p>
        </div>
        <div role="group" aria-label="When it is shared" className="card overflow-hidden" dir="auto">
          {picture && (
            <Thumbnail
              reference={picture}
              target={{ entry: entry.id, container: asText(fields.image.config.container) ?? undefined }}
              width={640}
              className="aspect-[1.91] w-full object-cover"
            />
          )}
          {!picture && isPost && (
            <img
              src={addressOf('design/sharing-image', { title: settledTitle })}
              alt=""
              loading="lazy"
              className="aspect-[1.91] w-full bg-wash"
            />
          )}
          <div className="p-3">
            <p className="truncate text-xs text-muted">{host}</p>
            <p className="line-clamp-2 font-semibold text-ink">{title}</p>
            <p className="truncate text-xs text-muted">{description}</p>
          </div>
        </div>
        <FieldGrid
          fields={[
            counted('title', ownTitle),
            counted('description', summary),
            fields.image,
            fields.canonical,
          ]}
          values={values}
          onChange={setValues}
        />
        {typed('canonical') && !canonical && (
          <Notice tone="warn">
            The canonical address is ignored until it starts with https:// or with /.
          </Notice>
        )}
      </div>
    </details>
  );
}

function pictureIn(value: Value | undefined): string | null {
  const [first] = asList(value);
  return asText(isMap(first) ? (first.src ?? first.image) : first);
}
