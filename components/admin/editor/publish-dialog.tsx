import type { ReactNode, RefObject } from 'react';
import { field } from '@/components/fields/build-field';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { asBoolean, asText, type ValueMap } from '@/lib/text/values';
import { call } from '../api/client';
import { useOutline, useRead } from '../api/use-api';
import { FormDialog } from '../ui/quick-form';
import { toWallClock, useTimeFormat } from '../ui/time';
import { audienceOf, isBackDated, mailSwitch } from './mail-switch';
import { toastWith } from './toast-with';
import type { Editing } from './use-editing';

const DAY = 86_400_000;

export function PublishDialog({
  editing,
  onClose,
}: {
  editing: RefObject<Editing>;
  onClose: () => void;
}): ReactNode {
  const { timezone, collections, newsletter } = useOutline();
  const format = useTimeFormat();
  const { entry, values } = editing.current;
  const isLive = entry.status === 'published';
  const isAhead = !isLive && entry.date !== null && entry.date > Date.now();
  const canRedate =
    entry.status === 'draft' &&
    entry.date !== null &&
    !isAhead &&
    values.date === entry.values.date &&
    collections.some(({ handle, isDated }) => handle === entry.collection && isDated);
  const clock = { time_enabled: true, instructions: `In the site's time zone, ${timezone}.` };

  const isNews =
    !isLive &&
    !entry.isTranslation &&
    newsletter.includes(entry.collection) &&
    asBoolean(values.newsletter) !== false;
  const { data: news, error } = useRead('newsletter/entry', isNews ? { id: entry.id } : null);
  if (isNews && !news && !error) return null;
  const audience =
    news && !news.mailing && !news.hold && news.subscribers > 0 && audienceOf(news.subscribers);
  const wouldMail = ({ when, redate }: ValueMap): boolean =>
    Boolean(audience) && (when === 'later' || (canRedate && redate === true) || !isBackDated(entry, values));

  const fields = ({ when, redate = null }: ValueMap): FormField[] => [
    field('when', 'radio', {
      display: isLive ? 'The changes go live' : 'It goes live',
      options: { now: 'Now', later: 'At a set time' },
      inline: true,
    }),
    ...(when === 'later' ? [field('at', 'date', { display: 'Goes live on', required: true, ...clock })] : []),
    ...(when === 'now' && canRedate
      ? [
          field('redate', 'toggle', {
            display: `Date it today, instead of ${format(entry.date ?? 0, false)}`,
          }),
        ]
      : []),
    ...(wouldMail({ when: when ?? null, redate }) ? [mailSwitch(`Email it to ${audience}`)] : []),
    field('until', 'date', {
      display: 'Expires on',
      time_enabled: true,
      instructions: 'Leave this empty to keep it up.',
    }),
    field('message', 'text', { display: 'Note for the history', placeholder: 'What changed, and why' }),
  ];
  const planned = entry.changes?.applyAt ?? (isAhead ? entry.date : null);
  const expiry =
    entry.expiresAt && Date.parse(entry.expiresAt) > Date.now() ? toWallClock(entry.expiresAt, timezone) : '';

  const publish = ({ when, at, redate, until, message, mail }: ValueMap): void => {
    const time = when === 'later' ? String(at) : canRedate && redate ? 'now' : undefined;
    // In the editor's own task, so that a field at fault is marked where it is.
    editing.current.task.start(async () => {
      const result = await editing.current.saveThen((version) =>
        call('entries/publish', {
          id: entry.id,
          version,
          at: time,
          until: (until ?? '') === expiry ? undefined : (asText(until) ?? 'never'),
          message: asText(message) ?? '',
          mail: mail === true,
        }),
      );
      const warning = result && 'warning' in result && result.warning;
      toastWith(
        result?.entry.status === 'scheduled' || result?.entry.changes ? 'Scheduled' : 'Published',
        warning ? [warning] : [],
      );
    });
  };

  return (
    <FormDialog
      title={isLive ? 'Publish the changes' : 'Publish'}
      fields={fields}
      initial={{
        when: planned ? 'later' : 'now',
        at: toWallClock(planned ?? Date.now() + DAY, timezone),
        redate: entry.isNew,
        until: expiry,
        mail: true,
      }}
      action={(chosen) => (chosen.mail && wouldMail(chosen) ? `Publish and email ${audience}` : 'Publish')}
      onSubmit={publish}
      onClose={onClose}
    />
  );
}
