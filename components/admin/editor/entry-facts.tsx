import { ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { can } from '@/lib/accounts/staff/roles';
import { call } from '../api/client';
import { useOutline } from '../api/use-api';
import { entryHref, EntryStatus } from '../ui/entry-status';
import { Time } from '../ui/time';
import type { Editing } from './use-editing';

export function EntryFactsCard({ editing: { entry, task, saveThen } }: { editing: Editing }): ReactNode {
  const { languages, staff } = useOutline();
  const [, navigate] = useLocation();
  const { id, status, url, date, expiresAt, copy, writers } = entry;
  const translate = (language: string): void =>
    task.start(() =>
      saveThen().then(async () =>
        navigate(entryHref((await call('entries/translate', { id, language })).id)),
      ),
    );
  return (
    <section aria-label="Status" className="space-y-2.5">
      <EntryStatus entry={entry} />
      {status !== 'draft' && date !== null && (
        <p className="text-muted">
          {status === 'scheduled' ? 'Goes live' : 'Dated'} <Time at={date} />
        </p>
      )}
      {expiresAt && (
        <p className="text-muted">
          Expires <Time at={expiresAt} />
        </p>
      )}
      {copy && (
        <p className="text-muted">
          Changed {copy.author && `by ${copy.author}`} on <Time at={copy.updatedAt} />
        </p>
      )}
      {url && (
        <a href={url} target="_blank" className="link flex items-center gap-1">
          <span className="truncate">{decodeURI(url)}</span> <ArrowUpRight />
        </a>
      )}
      {entry.translations.map((translation) => {
        const name = languages.find(({ handle }) => handle === translation.language)?.title;
        return (
          <p key={translation.language}>
            {translation.id ? (
              <Link href={entryHref(translation.id)} className="link">
                Edit in {name}
              </Link>
            ) : (
              <button type="button" className="link" onClick={() => translate(translation.language)}>
                Translate into {name}
              </button>
            )}
          </p>
        );
      })}
      {writers.length > 1 && (
        <label className="flex items-center gap-3 text-muted">
          <span className="shrink-0">Belongs to</span>
          <select
            className="input"
            value={entry.ownerId ?? ''}
            onChange={({ target: { value } }) =>
              task.start(
                () => saveThen(() => call('entries/assign', { id, ownerId: value || null })),
                'Assigned',
              )
            }
          >
            <option value="">Nobody</option>
            {writers.map((writer) => (
              <option key={writer.id} value={writer.id}>
                {writer.name}
              </option>
            ))}
          </select>
        </label>
      )}
      {can(staff, 'manage') && (
        <details className="text-xs text-muted">
          <summary className="w-fit py-1">Its file</summary>
          <p className="font-mono break-all">{entry.file}</p>
        </details>
      )}
    </section>
  );
}
