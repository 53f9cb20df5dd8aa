import type { ChainedCommands, Editor } from '@tiptap/core';
import {
  FileText,
  Heading2,
  Heading3,
  Image,
  Images,
  Info,
  LayoutPanelTop,
  List,
  ListChecks,
  ListOrdered,
  Lock,
  Minus,
  MousePointerClick,
  Quote,
  Radical,
  Scissors,
  Sigma,
  SquareCode,
  Superscript,
  Table,
  TextCursorInput,
  Video,
  type LucideIcon,
} from 'lucide-react';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { Named } from '@/lib/editing/panel/site-outline';
import type { MediaItem } from '@/lib/media/library';
import { shortId } from '../../nested-inputs';
import { insertFootnote } from '../cards/footnotes';
import { insertBlocks } from '../cards/insert-card';
import { picturesOf } from '../cards/picture-views';
import type { Dialogs } from './dialogs';

/** One thing that the slash menu offers. */
export interface Insertion {
  label: string;
  hint: string;
  icon: LucideIcon;
  run: () => void;
}

interface Offer {
  editor: Editor;
  ask: Dialogs;
  sets: FormField['sets'];
  forms: Named[];
  insertMedia: (items: MediaItem[]) => void;
}

/** Whatever this text can store. A search looks in the hints too. */
export function insertionsFor({ editor, ask, sets, forms, insertMedia }: Offer): Insertion[] {
  const turn = (command: (chain: ChainedCommands) => ChainedCommands) => (): void =>
    void command(editor.chain().focus()).run();
  const add =
    (type: string) =>
    (attrs: object): void =>
      insertBlocks(editor, [{ type, attrs }]);
  const line = [{ type: 'paragraph' }];
  const row = (type: string): object => ({
    type: 'tableRow',
    content: [1, 2, 3].map(() => ({ type, content: line })),
  });
  const addGallery = (items: MediaItem[]): void => {
    const pictures = picturesOf(items);
    if (pictures.length > 0) add('gallery')({ pictures: JSON.stringify(pictures) });
  };
  const addFormula = ({ tex = '' }): void =>
    turn((chain) =>
      chain.insertContent({ type: 'rawInline', attrs: { source: `$${tex.replace(/\s+/g, ' ')}$` } }),
    )();
  const all: [node: string, label: string, hint: string, icon: LucideIcon, run: () => void][] = [
    ['heading', 'Heading', 'Begins a section', Heading2, turn((chain) => chain.setHeading({ level: 2 }))],
    ['heading', 'Subheading', 'A smaller heading', Heading3, turn((chain) => chain.setHeading({ level: 3 }))],
    ['image', 'Picture', 'An image or photo, or a PDF file', Image, () => ask.media(insertMedia)],
    ['gallery', 'Gallery', 'Several photos side by side', Images, () => ask.media(addGallery)],
    ['video', 'Video', 'Embed from YouTube or Vimeo', Video, () => ask.video({}, add('video'))],
    ['bulletList', 'Bulleted list', 'Points in any order', List, turn((chain) => chain.toggleBulletList())],
    [
      'orderedList',
      'Numbered list',
      'Steps, one by one',
      ListOrdered,
      turn((chain) => chain.toggleOrderedList()),
    ],
    ['taskList', 'Checklist', 'To-do items to tick', ListChecks, turn((chain) => chain.toggleTaskList())],
    ['blockquote', 'Quote', "Someone else's words", Quote, turn((chain) => chain.toggleBlockquote())],
    [
      'callout',
      'Callout',
      'A note, tip or warning in a box',
      Info,
      () => insertBlocks(editor, [{ type: 'callout', attrs: { kind: 'note' }, content: line }]),
    ],
    [
      'table',
      'Table',
      'Rows and columns',
      Table,
      () =>
        insertBlocks(editor, [
          { type: 'table', content: ['tableHeader', 'tableCell', 'tableCell'].map(row) },
        ]),
    ],
    ['button', 'Button', 'A link that stands out', MousePointerClick, () => ask.button({}, add('button'))],
    [
      'marker',
      'Members only from here',
      'A paywall: guests read what is above',
      Lock,
      () => add('marker')({ kind: 'members' }),
    ],
    ['paragraph', 'Link to an entry', 'Another post or page of this site', FileText, () => ask.link(true)],
    [
      forms.length > 0 ? 'form' : '',
      'Form',
      'For readers to fill in',
      TextCursorInput,
      () => ask.form({ handle: forms[0]?.handle }, add('form')),
    ],
    [
      'footnote',
      'Footnote',
      'A numbered note at the foot',
      Superscript,
      () => ask.footnote({}, ({ text = '' }) => insertFootnote(editor, text)),
    ],
    ['codeBlock', 'Code', 'A block of source code', SquareCode, () => add('codeBlock')({})],
    ['maths', 'Maths', 'An equation in TeX, on its own line', Sigma, () => ask.maths({}, add('maths'))],
    ['maths', 'Maths in a line', 'A formula within the sentence', Radical, () => ask.maths({}, addFormula)],
    ['horizontalRule', 'Divider', 'A line across the page', Minus, () => add('horizontalRule')({})],
    [
      'marker',
      'End of the excerpt',
      'Lists show what is above',
      Scissors,
      () => add('marker')({ kind: 'more' }),
    ],
  ];
  return [
    ...sets.map(({ handle, display }) => ({
      ...{ label: display, hint: 'A section of this site', icon: LayoutPanelTop },
      run: () => add('set')({ stored: { id: shortId(), values: { type: handle } } }),
    })),
    ...all.flatMap(([node, label, hint, icon, run]) =>
      node in editor.schema.nodes ? { label, hint, icon, run } : [],
    ),
  ];
}

/** Those whose name begins so come first. */
export function matching(insertions: Insertion[], query: string): Insertion[] {
  const wanted = query.toLowerCase();
  const rankOf = ({ label, hint }: Insertion): number =>
    [label, label.split(' '), hint.split(' ')].findIndex((words) =>
      [words].flat().some((word) => word.toLowerCase().startsWith(wanted)),
    );
  return insertions.filter((item) => rankOf(item) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}
