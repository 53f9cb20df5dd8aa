import { EVENT_NAMES } from '@/lib/config/event-names';
import type { ValueMap } from '@/lib/text/values';
import type { FormVerdict, Submitting } from '@/lib/forms/form-code';
import type { OneOrMore } from '../hooks/pipeline';
import type { SearchUpdates } from '@/lib/search/search-driver';

/** `title` and `url` are null where a guest could not know of the entry. */
interface EntryEvent {
  id: string;
  collection: string;
  title: string | null;
  url: string | null;
}

interface MemberEvent {
  id: string;
  email: string;
  name: string;
}

/** `author` and `body` are null where a guest could not read the comment's page. */
interface CommentEvent {
  id: string;
  entryId: string;
  status: string;
  author: string | null;
  body: string | null;
}

export type EventName = (typeof EVENT_NAMES)[number];

/** What each event carries. */
export interface Events extends Record<EventName, object> {
  'entry.saved': EntryEvent;
  'entry.published': EntryEvent;
  'entry.deleted': EntryEvent;
  'member.registered': MemberEvent;
  'member.deleted': MemberEvent;
  'comment.posted': CommentEvent;
  'comment.approved': CommentEvent;
  /** `id` is null where the form stores nothing. */
  'form.submitted': { form: string; id: string | null; values: ValueMap };
  'subscriber.confirmed': { email: string };
  'subscriber.left': { email: string };
}

export interface ListenerTools {
  search: SearchUpdates;
}

export type Listeners = {
  [Name in EventName]?: OneOrMore<(event: Events[Name], tools: ListenerTools) => unknown>;
} & {
  /** Runs while the visitor waits, after validation. The others run from the outbox, and again if they throw. */
  'form.submitting'?: OneOrMore<(event: Submitting) => FormVerdict | Promise<FormVerdict>>;
};

export const LISTENER_NAMES: string[] = [...EVENT_NAMES, 'form.submitting'];
