import { Clock, Globe, Lock, Mail, MailX } from 'lucide-react';
import { useState, type ReactNode, type RefObject } from 'react';
import { field } from '@/components/fields/build-field';
import { FieldGrid, FormScope } from '@/components/fields/field-grid';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { optionsOf } from '@/lib/content/blueprints/options';
import { withValues } from '@/lib/editing/merge-values';
import { readAudience } from '@/lib/text/audience';
import { asText, type ValueMap } from '@/lib/text/values';
import { call } from '../api/client';
import { useOutline, useRead } from '../api/use-api';
import { Dialog, DialogButtons } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { toWallClock, useTimeFormat } from '../ui/time';
import { audienceOf, isBackDated, mailSwitch } from './mail-switch';
import { audienceOptions, readersInWords, tomorrow, whyNoMail } from './publish-plan';
import { toastWith } from './toast-with';
import type { Editing } from './use-editing';

interface PublishDialogProps {
  editing: RefObject<Editing>;
  /** The entry's own field for who can read it. */
  protection: FormField | undefined;
  onClose: () => void;
}

/** One step, which says when it goes live, for whom, and how many are mailed. */
export function PublishDialog({ editing, protection, onClose }: PublishDialogProps): ReactNode {
  const { timezone, collections, newsletter, canSendMail } = useOutline();
  const format = useTimeFormat();
  const [{ entry, values: typed }] = useState(editing.current);
  const isLive = entry.status === 'published';
  const isAhead = !isLive && entry.date !== null && entry.date > Date.now();
  const canRedate =
    entry.status === 'draft' &&
    entry.date !== null &&
    !isAhead &&
    typed.date === entry.values.date &&
    collections.some(({ handle, isDated }) => handle === entry.collection && isDated);
  const planned = entry.changes?.applyAt ?? (isAhead ? entry.date : null);
  const expiry =
    entry.expiresAt && Date.parse(entry.expiresAt) > Date.now() ? toWallClock(entry.expiresAt, timezone) : '';
  const [initial] = useState<ValueMap>({
    ...{ when: planned ? 'later' : 'now', at: toWallClock(planned ?? tomorrow(), timezone), until: expiry },
    ...{ redate: entry.isNew, mail: true, audience: readAudience(typed.newsletter) },
    ...(typed.protect !== undefined && { protect: typed.protect }),
  });
  const [chosen, setChosen] = useState(initial);
  const audience = readAudience(chosen.audience);
  const withProtection = withValues(typed, { protect: chosen.protect });
  const {
    data: outlook,
    error,
    isValidating,
  } = useRead(
    'entries/outlook',
    { id: entry.id, values: withProtection },
    { revalidateOnFocus: false, dedupingInterval: 0, shouldRetryOnError: false },
  );
  if (!outlook && !error) return null;

  const isLater = chosen.when === 'later';
  const isRedated = canRedate && !isLater && chosen.redate === true;
  const hasNewsletter = newsletter.includes(entry.collection);
  const noMail = outlook && whyNoMail(entry, outlook, !isLater && !isRedated && isBackDated(entry, typed));
  const canMail = hasNewsletter && outlook !== undefined && !noMail;
  const count = outlook?.audiences[audience] ?? 0;
  const isMailed = canMail && chosen.mail === true && count > 0;
  const isOld = canRedate && format(entry.date ?? 0, false) !== format(Date.now(), false);

  const fields = [
    field('when', 'radio', {
      display: isLive ? 'The changes go live' : 'It goes live',
      options: { now: 'Now', later: 'At a set time' },
      inline: true,
    }),
    isLater &&
      field('at', 'date', {
        ...{ display: 'Goes live on', required: true, time_enabled: true },
        instructions: `In the site's time zone, ${timezone}.`,
      }),
    !isLater &&
      isOld &&
      field('redate', 'toggle', { display: `Date it today, instead of ${format(entry.date ?? 0, false)}` }),
    protection &&
      typeof (typed.protect ?? '') === 'string' && {
        ...protection,
        config: {
          ...protection.config,
          ...(outlook?.hasMarker &&
            protection.config.placeholder === 'Everyone' && { placeholder: 'Everyone, up to the divider' }),
        },
      },
    canMail && mailSwitch(`Email it to ${audienceOf(count)}`),
    canMail &&
      chosen.mail &&
      (outlook.hasTiers || initial.audience !== 'all') &&
      field('audience', 'radio', {
        display: 'Which subscribers',
        options: audienceOptions(outlook.audiences),
        inline: true,
      }),
  ].filter((shown) => !!shown);
  const more = [
    field('until', 'date', {
      display: 'Expires on',
      time_enabled: true,
      instructions: 'Leave this empty to keep it up.',
    }),
    field('message', 'text', { display: 'Note for the history', placeholder: 'What changed, and why' }),
  ];

  const publish = (): void => {
    const { task, setValues, saveThen, values } = editing.current;
    const forAudience = audience !== initial.audience && {
      newsletter: audience === 'all' ? undefined : audience,
    };
    setValues(withValues(values, { protect: chosen.protect, ...forAudience }));
    // In the editor's own task, so that a field at fault is marked where it is.
    task.start(async () => {
      const result = await saveThen((version) =>
        call('entries/publish', {
          ...{ id: entry.id, version, message: asText(chosen.message) ?? '', mail: chosen.mail === true },
          at: isLater ? String(chosen.at) : isRedated ? 'now' : undefined,
          until: (chosen.until ?? '') === expiry ? undefined : (asText(chosen.until) ?? 'never'),
        }),
      );
      const warning = result && 'warning' in result && result.warning;
      const isWaiting = result?.entry.status === 'scheduled' || result?.entry.changes;
      toastWith(isWaiting ? 'Scheduled' : 'Published', warning ? [warning] : []);
    });
    onClose();
  };

  const rule =
    protection && optionsOf(protection).get(asText(chosen.protect ?? entry.inherited.protect) ?? '');
  const wallClock = `${asText(chosen.at)
    ?.replace(' ', 'T')
    .replace(/^[\d-]+$/, '$&T00:00')}Z`;
  const setTime =
    isLater &&
    Date.parse(wallClock) &&
    new Date(wallClock).toLocaleString('en-GB', { timeZone: 'UTC', dateStyle: 'full', timeStyle: 'short' });
  const ownDate = isAhead && `on its date, ${format(entry.date ?? 0)}`;
  const verb = isLater ? 'Schedule' : 'Publish';
  return (
    <Dialog title={isLive ? 'Publish the changes' : 'Publish'} onClose={onClose}>
      <form
        className="space-y-5"
        onSubmit={(event) => {
          event.preventDefault();
          publish();
        }}
      >
        {error && <Notice tone="bad">{error.message}</Notice>}
        <FormScope value={{ errors: {}, isStrict: true }}>
          <FieldGrid fields={fields} values={chosen} onChange={setChosen} />
          <details open={expiry !== '' || undefined}>
            <summary className="mb-3 min-h-6 w-fit text-muted hover:text-ink">Expiry and a note</summary>
            <FieldGrid fields={more} values={chosen} onChange={setChosen} />
          </details>
        </FormScope>
        {outlook && (
          <ul
            aria-label="What will happen"
            aria-live="polite"
            className="space-y-2 rounded-xl bg-wash p-4 text-ink *:flex *:gap-2.5 [&_svg]:mt-0.5"
          >
            <li>
              <Clock /> {isLive ? 'The changes go' : 'It goes'} live{' '}
              {isLater ? (setTime ? `on ${setTime}` : 'at the time that you set') : ownDate || 'now'}.
            </li>
            <li>
              {outlook.isPublic ? <Globe /> : <Lock />} {readersInWords(outlook, rule)}
            </li>
            <li>
              {isMailed ? <Mail /> : <MailX />}
              {isMailed
                ? `${audienceOf(count)} will be emailed${outlook.isPublic ? '' : ', each as much of it as they may read'}.${canSendMail ? '' : ' But no mail server is set up, so nothing will arrive.'}`
                : `Nobody is emailed${hasNewsletter && noMail ? `: ${noMail}` : ''}.`}
            </li>
          </ul>
        )}
        <DialogButtons>
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button className="button-primary" disabled={isValidating || !outlook}>
            {isMailed ? `${verb} and email ${audienceOf(count)}` : verb}
          </button>
        </DialogButtons>
      </form>
    </Dialog>
  );
}
