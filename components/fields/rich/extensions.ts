import { Extension, Mark, Node, type AnyExtension, type NodeViewRenderer } from '@tiptap/core';
import { Code } from '@tiptap/extension-code';
import { Image } from '@tiptap/extension-image';
import { TaskItem, TaskList } from '@tiptap/extension-list';
import { Subscript } from '@tiptap/extension-subscript';
import { Superscript } from '@tiptap/extension-superscript';
import { TableKit } from '@tiptap/extension-table';
import { CARDS } from './cards/schema';
import { Basics, mathsRule } from './typing-rules';

export type Flavour = 'markdown' | 'bard';

/** What the editor cannot represent, as the text that the file has. */
const Source = Node.create({
  name: 'source',
  group: 'block',
  content: 'text*',
  marks: '',
  code: true,
  defining: true,
  isolating: true,
  parseHTML: () => [{ tag: 'pre[data-source]', preserveWhitespace: 'full', priority: 60 }],
  renderHTML: () => ['pre', { 'data-source': '', spellcheck: 'false' }, 0],
});

/** The same within a line, where it is one piece. */
const RawInline = Node.create({
  name: 'rawInline',
  group: 'inline',
  inline: true,
  atom: true,
  addAttributes: () => ({
    source: { default: '', rendered: false, parseHTML: (element) => element.textContent },
  }),
  parseHTML: () => [{ tag: 'span[data-raw]' }],
  renderHTML: ({ node }) => ['span', { 'data-raw': '' }, node.attrs.source],
  addInputRules() {
    return [mathsRule(this.type)];
  },
});

/** A link whose address is defined elsewhere in the text. */
const Reference = Mark.create({
  name: 'reference',
  inclusive: false,
  excludes: 'reference link',
  addAttributes: () => ({ label: { default: '' }, form: { default: 'full' } }),
  parseHTML: () => [{ tag: 'span[data-reference]' }],
  renderHTML: ({ HTMLAttributes }) => ['span', { ...HTMLAttributes, 'data-reference': '' }, 0],
});

const Small = Mark.create({
  name: 'small',
  parseHTML: () => [{ tag: 'small' }],
  renderHTML: () => ['small', 0],
});

/** A block that is one stored value, which survives cut and paste. */
function storedBlock(name: string, textOf: (stored: { type?: string }) => string): Node {
  return Node.create({
    name,
    group: 'block',
    atom: true,
    draggable: true,
    addAttributes: () => ({
      stored: {
        default: {},
        rendered: false,
        parseHTML: (element) => JSON.parse(element.getAttribute(`data-${name}`) ?? '{}'),
      },
    }),
    parseHTML: () => [{ tag: `div[data-${name}]` }],
    renderHTML: ({ node }) => [
      'div',
      { [`data-${name}`]: JSON.stringify(node.attrs.stored) },
      textOf(node.attrs.stored),
    ],
  });
}

const BardSet = storedBlock('set', () => '');
const Foreign = storedBlock(
  'foreign',
  (stored) => `A "${stored.type}" block that this editor cannot change. It is kept as it is.`,
);

const Carried = Extension.create({
  name: 'carried',
  addGlobalAttributes: () => [
    {
      types: ['bulletList', 'orderedList', 'taskList'],
      attributes: { isLoose: { default: false, rendered: false } },
    },
    {
      types: [
        'paragraph',
        'heading',
        'blockquote',
        'bulletList',
        'orderedList',
        'listItem',
        'codeBlock',
        'image',
        'table',
        'tableRow',
        'tableCell',
        'tableHeader',
      ],
      attributes: { others: { default: null, rendered: false } },
    },
  ],
});

/** Only what the flavour can store, so that nothing which is typed or pasted is lost on the way to the file. */
export function extensionsFor(
  flavour: Flavour,
  views: Record<string, NodeViewRenderer> = {},
): AnyExtension[] {
  const drawn = (node: Node): Node => {
    const view = views[node.name];
    return view ? node.extend({ addNodeView: () => view }) : node;
  };
  return [
    Basics.configure({
      document: false,
      code: false,
      underline: flavour === 'bard' ? {} : false,
      dropcursor: { color: 'var(--color-accent)', width: 2 },
      link: {
        openOnClick: false,
        autolink: false,
        isAllowedUri: (url) => !/^\s*(javascript|data|vbscript):/i.test(url.replace(/[^!-~]/g, '')),
        HTMLAttributes: { target: null, rel: null },
      },
    }),
    Node.create({ name: 'doc', topNode: true, content: flavour === 'bard' ? 'block+' : '(block | card)+' }),
    Code.extend({ excludes: '' }),
    drawn(Image).configure({ inline: true }),
    ...[TableKit, Subscript, Superscript, Carried, Source],
    ...(flavour === 'markdown'
      ? [
          TaskList,
          TaskItem.configure({ nested: true }),
          Reference,
          ...[RawInline, ...Object.values(CARDS)].map(drawn),
        ]
      : [Small, Foreign, drawn(BardSet)]),
  ];
}
