import { field } from '@/components/fields/build-field';
import type { FormField, FormTab } from '@/lib/content/blueprints/form-schema';
import type { Settings } from '@/lib/config/settings';
import type { Named } from '@/lib/editing/panel/site-outline';
import { isMap, type ValueMap } from '@/lib/text/values';

const group = (handle: string, display: string, fields: FormField[]): FormField => ({
  ...field(handle, 'group', { display }),
  fields,
});
const tab = (display: string, fields: FormField[]): FormTab => ({
  handle: display,
  display,
  sections: [{ display: null, instructions: null, fields }],
});
const number = (handle: string, display: string, usual: number, width = 50): FormField =>
  field(handle, 'integer', { display, placeholder: usual, width });
const toggle = (handle: string, display: string, usual: boolean): FormField =>
  field(handle, 'toggle', { display, default: usual });
const choice = (handle: string, display: string, usual: string, options: ValueMap): FormField =>
  field(handle, 'radio', { display, default: usual, options });

/** `comments: false` is short for a group of one key. */
export function expandShorthands(values: ValueMap): ValueMap {
  const short = ['comments', 'analytics'].filter((key) => values[key] !== undefined && !isMap(values[key]));
  return { ...values, ...Object.fromEntries(short.map((key) => [key, { enabled: values[key] ?? null }])) };
}

export function settingsTabs(
  { blog, feed, members, comments, media, admin, revisions, newsletter }: Settings,
  collections: Named[],
): FormTab[] {
  const zones = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  return [
    tab('General', [
      field('title', 'text'),
      field('description', 'textarea'),
      field('url', 'text', {
        display: 'Public address',
        placeholder: 'https://example.com',
        instructions: 'For links in email and feeds.',
      }),
      field('timezone', 'select', { display: 'Time zone', options: zones, placeholder: 'UTC', width: 50 }),
      field('locale', 'text', {
        display: 'Language',
        placeholder: 'en',
        instructions: 'A tag such as en-GB or de.',
        width: 50,
      }),
      group('blog', 'Lists', [
        number('per_page', 'Posts on a page', blog.per_page),
        number('words_per_minute', 'Words read in a minute', blog.words_per_minute),
      ]),
      group('feed', 'Feed', [
        number('items', 'Posts in the feed', feed.items),
        choice('content', 'Each post comes', feed.content, { full: 'In full', summary: 'As its summary' }),
      ]),
    ]),
    tab('Audience', [
      group('members', 'Members', [
        choice('registration', 'Who can join', members.registration, {
          open: 'Anyone',
          invitation: 'Those who are invited',
          closed: 'Nobody',
        }),
        field('default_roles', 'taggable', { display: 'Roles of a new member' }),
      ]),
      group('comments', 'Comments', [
        toggle('enabled', 'Readers can comment', comments.enabled),
        toggle('guests', 'Guests can comment too', comments.guests),
        choice('moderation', 'Hold for approval', comments.moderation, {
          guests: 'Comments by guests',
          guests_and_unverified: 'Also those by unverified members',
          all: 'All',
          none: 'None',
        }),
        field('moderators', 'taggable', {
          display: 'Tell these addresses of new comments',
          instructions: 'With none, admins and moderators are told.',
        }),
      ]),
      group('newsletter', 'Newsletter', [
        field('collections', 'checkboxes', {
          display: 'Email new entries of',
          inline: true,
          options: collections.map(({ handle, title }) => ({ key: handle, value: title })),
        }),
        number('per_minute', 'Messages a minute', newsletter.per_minute),
        number('connections', 'Connections to the mail server', newsletter.connections),
      ]),
      group('analytics', 'Figures', [toggle('enabled', 'Count views, joins and clicks', true)]),
      group('forms', 'Forms', [
        field('retention_days', 'integer', {
          display: 'Delete submissions after this many days',
          placeholder: 'Never',
        }),
      ]),
      group('mail', 'Email', [
        field('from', 'text', { display: 'Sender', placeholder: 'Name <news@example.com>' }),
      ]),
    ]),
    tab('Editing', [
      group('media', 'Uploads', [
        number('max_width', 'Widest, in pixels', media.max_width, 25),
        number('max_height', 'Tallest, in pixels', media.max_height, 25),
        number('quality', 'Quality', media.quality, 25),
        number('max_megabytes', 'Largest, in MB', media.max_megabytes, 25),
      ]),
      group('review', 'Review', [
        field('email_field', 'text', {
          display: 'Send feedback to the address in this field',
          instructions: 'Where an entry has none, it goes to its author.',
        }),
      ]),
      group('revisions', 'History', [
        choice('storage', 'Keep revisions', revisions.storage, {
          database: 'In the database',
          files: 'As files, in .revisions',
        }),
      ]),
      group('git', 'Git', [
        toggle('enabled', 'Commit what is published or deleted', false),
        toggle('push', 'Push after each commit', false),
      ]),
      group('api', 'Content API', [
        toggle('enabled', 'Programs can read the content, by REST and GraphQL', false),
      ]),
      group('admin', 'Control panel', [
        field('path', 'text', { display: 'Its address', placeholder: admin.path }),
      ]),
    ]),
  ];
}
