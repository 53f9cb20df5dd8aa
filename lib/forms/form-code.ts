import type { MemberProfile } from '@/lib/accounts/members/member';
import type { Markup } from '@/lib/text/markup';
import type { ValueMap } from '@/lib/text/values';

/** Renders what is inside a form's `<form>` element. `field` gives a field as the theme would render it, error and all. */
export type FormTemplate = (form: {
  title: string;
  handles: string[];
  values: ValueMap;
  errors: Readonly<Record<string, string | undefined>>;
  field: (handle: string) => Markup;
}) => Markup;

export interface Submitting {
  form: string;
  values: ValueMap;
  files: { field: string; name: string; bytes: Uint8Array }[];
  member: MemberProfile | null;
}

/** `reject` is shown to the visitor, beside `field` if that is given. `handled` stores and mails nothing. */
export type FormVerdict = { reject: string; field?: string } | 'handled' | undefined;
