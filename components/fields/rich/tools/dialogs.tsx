import type { Editor } from '@tiptap/core';
import { createContext, use } from 'react';
import { MediaPicker } from '@/components/admin/media/media-browser';
import { ALT_FIELD } from '@/components/admin/media/media-details';
import type { Target } from '@/components/admin/media/uploads';
import type { OpenDialog } from '@/components/admin/ui/dialog';
import { FormDialog } from '@/components/admin/ui/quick-form';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import { isVideoAddress, videoPageOf } from '@/lib/content/markdown/block-syntax';
import type { Named } from '@/lib/editing/panel/site-outline';
import type { MediaItem } from '@/lib/media/library';
import { withScheme } from '@/lib/text/typed-address';
import { asText } from '@/lib/text/values';
import { choiceField, field } from '../../build-field';
import { LinkDialog } from '../link-dialog';

type Words = Record<string, string>;
type Question = (initial: object, then: (answers: Words) => void) => void;
type Kind = 'altText' | 'pictureWords' | 'language' | 'video' | 'button' | 'form' | 'maths' | 'footnote';

/** The dialogs of a rich text. Each hands the focus back to the text. */
export interface Dialogs extends Record<Kind, Question> {
  link: (isForEntry?: boolean) => void;
  media: (then: (items: MediaItem[]) => void) => void;
}

/** What the cards and the tools of one rich text share. */
export interface Writing {
  ask: Dialogs;
  target: Target;
  iframeHosts: string[];
}

export const WritingScope = createContext<Writing | null>(null);

export function useWriting(): Writing {
  const writing = use(WritingScope);
  if (!writing) throw new Error('This needs a rich text around it.');
  return writing;
}

export function dialogsFor(editor: Editor, open: OpenDialog, target: Target, forms: Named[]): Dialogs {
  // The text can take the focus back only once the dialog has gone.
  const afterwards = (act: () => void): void =>
    void setTimeout(() => {
      if (editor.isDestroyed) return;
      editor.view.focus();
      act();
    });
  const question =
    (title: string, fields: FormField[], settle = (answers: Words): Words => answers): Question =>
    (initial, then) =>
      open((close) => (
        <FormDialog
          {...{ title, fields, initial: { ...initial }, action: 'Apply', onClose: close }}
          onSubmit={(values) => {
            const answers = fields.map(({ handle }) => [handle, asText(values[handle])?.trim() ?? '']);
            const empty = fields.find(({ rules }, at) => rules.includes('required') && !answers[at]?.[1]);
            if (empty) throw new Error(`Fill in "${empty.display}".`);
            const settled = settle(Object.fromEntries(answers));
            close();
            afterwards(() => then(settled));
          }}
        />
      ));
  const needed = (handle: string, type: string, display: string, more = {}): FormField =>
    field(handle, type, { display, required: true, ...more });
  return {
    altText: question('Alt text', [ALT_FIELD]),
    pictureWords: question('Describe the picture', [field('caption', 'text'), ALT_FIELD]),
    language: question('Language', [field('language', 'text', { placeholder: 'js' })]),
    footnote: question('Footnote', [needed('text', 'textarea', 'Note')]),
    form: question('Form', [choiceField('handle', 'Form', forms)]),
    video: question(
      'Video',
      [
        needed('url', 'text', 'Address', {
          instructions: 'Of a video on YouTube or Vimeo, or of an .mp4 or .webm file.',
        }),
      ],
      ({ url = '' }) => ({ url: videoAddress(url) }),
    ),
    button: question(
      'Button',
      [
        needed('label', 'text', 'Text'),
        needed('href', 'text', 'Address', { placeholder: 'https://… or /a-page' }),
      ],
      ({ label = '', href = '' }) => ({ label, href: withScheme(href) }),
    ),
    maths: question(
      'Maths',
      [needed('tex', 'textarea', 'Formula', { instructions: 'In TeX, such as \\frac{a}{b} or e^{i\\pi}.' })],
      ({ tex = '' }) => ({ tex: bareTex(tex) }),
    ),
    media: (then) =>
      open((close) => (
        <MediaPicker target={target} onPick={(items) => afterwards(() => then(items))} onClose={close} />
      )),
    link: (isForEntry) =>
      open((close) => (
        <LinkDialog
          {...{ isForEntry, href: editor.getAttributes('link').href, onClose: close }}
          onLink={(href, text) => {
            const chain = editor.chain().focus();
            if (!editor.state.selection.empty || editor.isActive('link'))
              chain.extendMarkRange('link').setLink({ href }).run();
            else
              chain
                .insertContent({ type: 'text', text, marks: [{ type: 'link', attrs: { href } }] })
                .unsetMark('link')
                .run();
          }}
          onUnlink={editor.isActive('link') ? () => editor.chain().focus().unsetLink().run() : undefined}
        />
      )),
  };
}

/** From the address of its page or of its player, or the whole code that a site offers for embedding. */
function videoAddress(typed: string): string {
  const url = videoPageOf(withScheme(/\ssrc="([^"]+)"/.exec(typed)?.[1] ?? typed));
  if (isVideoAddress(url)) return url;
  throw new Error(
    'That is not the address of a video. Open it on YouTube or Vimeo, and copy the address from there.',
  );
}

function bareTex(typed: string): string {
  const tex = typed
    .replace(/^\$+|(?<!\\)\$+$/g, '')
    .replace(/\n\s*\n/g, '\n')
    .trim();
  if (tex && !/[$`]/.test(tex)) return tex;
  throw new Error('Type the formula with no $ or ` in it. For a dollar sign, write \\textdollar.');
}
