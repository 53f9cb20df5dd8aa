import { randomUUID } from 'node:crypto';
import { DateTime } from 'luxon';
import { stringify } from 'yaml';
import { FIRST_QUESTIONS } from '@/lib/editing/structure/create-form';
import { sampleText, STARTER_DESCRIPTION, STARTERS } from '@/lib/import/examples/samples';

/** Each of the theme's sections, so that a page can be built of them from the first day. */
const PAGE_BLUEPRINT = `title: Page
fields:
  - { handle: title, field: { type: text, required: true } }
  - { handle: summary, field: { type: textarea, character_limit: 200 } }
  - { handle: content, field: { type: markdown, automatic_line_breaks: false } }
  - handle: sections
    field:
      type: replicator
      instructions: Blocks that follow the text.
      sets:
        hero:
          display: Banner
          fields:
            - { handle: title, field: { type: text, required: true } }
            - { handle: text, field: { type: textarea } }
            - { handle: image, field: { type: assets, max_files: 1 } }
            - { handle: link, field: { type: link } }
            - { handle: button_text, field: { type: text } }
        text:
          fields:
            - { handle: title, field: { type: text } }
            - { handle: text, field: { type: markdown } }
        gallery:
          fields:
            - { handle: images, field: { type: assets } }
            - { handle: caption, field: { type: text } }
        quote:
          fields:
            - { handle: quote, field: { type: textarea, required: true } }
            - { handle: source, field: { type: text } }
        call_to_action:
          fields:
            - { handle: title, field: { type: text, required: true } }
            - { handle: text, field: { type: textarea } }
            - { handle: link, field: { type: link } }
            - { handle: button_text, field: { type: text } }
        form:
          fields:
            - { handle: title, field: { type: text } }
            - { handle: form, field: { type: form, required: true } }
        subscribe:
          display: Newsletter box
          fields:
            - { handle: title, field: { type: text } }
            - { handle: text, field: { type: textarea } }
        listing:
          display: List of entries
          fields:
            - { handle: title, field: { type: text } }
            - { handle: filter, field: { type: filter, display: Entries } }
`;

/** What `init` writes into `content/`, by path. */
export function starterSite(title: string): Record<string, string> {
  const today = DateTime.local();
  const samples = STARTERS.map((sample): [string, string] => [
    `collections/${sample.kind === 'page' ? 'pages/' : `blog/${today.toISODate()}.`}${sample.slug}.md`,
    sampleText(sample, randomUUID()),
  ]);
  const settings = {
    title,
    description: STARTER_DESCRIPTION,
    timezone: today.zone.isValid ? today.zoneName : 'UTC',
    newsletter: { collections: ['blog'] },
  };
  return {
    'site.yaml': `${stringify(settings)}# url: https://example.com\n`,
    'collections/blog.yaml': stringify({
      ...{ title: 'Blog', route: '/blog/{slug}', date: true },
      date_behavior: { future: 'private' },
    }),
    'collections/pages.yaml': stringify({
      ...{ title: 'Pages', route: '{parent_uri}/{slug}' },
      structure: { root: true },
    }),
    'collections/pages/home.md': sampleText({ keys: ['title: Home'], paragraphs: [] }, randomUUID()),
    'blueprints/collections/pages/page.yaml': PAGE_BLUEPRINT,
    'forms/contact.yaml': stringify({ title: 'Contact', success: 'Thank you. Your message has arrived.' }),
    'blueprints/forms/contact.yaml': stringify({ title: 'Contact', fields: FIRST_QUESTIONS }),
    ...Object.fromEntries(samples),
  };
}
