import { useEditorState, type ChainedCommands, type Editor } from '@tiptap/react';
import {
  Bold,
  Code,
  Heading2,
  Heading3,
  Image,
  Italic,
  Link2,
  List,
  ListOrdered,
  Plus,
  Quote,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { MediaPicker } from '@/components/admin/media/media-browser';
import { ALT_FIELD } from '@/components/admin/media/media-details';
import type { Target } from '@/components/admin/media/uploads';
import { useDialog } from '@/components/admin/ui/dialog';
import { Menu } from '@/components/admin/ui/menu';
import { FormDialog } from '@/components/admin/ui/quick-form';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { MediaItem } from '@/lib/media/library';
import { asText } from '@/lib/text/values';
import { field } from '../build-field';
import { shortId } from '../nested-inputs';
import type { Flavour } from './extensions';
import { LinkDialog } from './link-dialog';

type Command = (chain: ChainedCommands) => ChainedCommands;

const TOGGLES: [label: string, icon: LucideIcon, command: Command, name: string, attributes?: object][] = [
  ['Heading', Heading2, (chain) => chain.toggleHeading({ level: 2 }), 'heading', { level: 2 }],
  ['Subheading', Heading3, (chain) => chain.toggleHeading({ level: 3 }), 'heading', { level: 3 }],
  ['Bold', Bold, (chain) => chain.toggleBold(), 'bold'],
  ['Italic', Italic, (chain) => chain.toggleItalic(), 'italic'],
  ['Code', Code, (chain) => chain.toggleCode(), 'code'],
  ['Bulleted list', List, (chain) => chain.toggleBulletList(), 'bulletList'],
  ['Numbered list', ListOrdered, (chain) => chain.toggleOrderedList(), 'orderedList'],
  ['Quote', Quote, (chain) => chain.toggleBlockquote(), 'blockquote'],
];

const MORE: [label: string, command: Command, only?: Flavour][] = [
  ['Table', (chain) => chain.insertTable({ rows: 3, cols: 2, withHeaderRow: true })],
  ['Block of code', (chain) => chain.toggleCodeBlock()],
  ['Divider', (chain) => chain.setHorizontalRule()],
  ['Checklist', (chain) => chain.toggleTaskList(), 'markdown'],
  ['Strike through', (chain) => chain.toggleStrike()],
  ['Underline', (chain) => chain.toggleUnderline(), 'bard'],
  [
    'End of the excerpt',
    (chain) => chain.insertContent({ type: 'source', content: [{ type: 'text', text: '<!--more-->' }] }),
    'markdown',
  ],
  [
    'Members only from here',
    (chain) => chain.insertContent({ type: 'source', content: [{ type: 'text', text: '<!--members-->' }] }),
    'markdown',
  ],
];

const IN_TABLE: [label: string, command: Command][] = [
  ['Add a row below', (chain) => chain.addRowAfter()],
  ['Add a column after', (chain) => chain.addColumnAfter()],
  ['Delete this row', (chain) => chain.deleteRow()],
  ['Delete this column', (chain) => chain.deleteColumn()],
  ['Delete the table', (chain) => chain.deleteTable()],
];

export function ToolRow({ children }: { children: ReactNode }): ReactNode {
  return <div className="tool-row">{children}</div>;
}

export function Tool({
  label,
  icon: Icon,
  isOn,
  onClick,
}: {
  label: string;
  icon: LucideIcon;
  isOn?: boolean;
  onClick: () => void;
}): ReactNode {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={isOn}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      <Icon />
    </button>
  );
}

interface ToolbarProps {
  editor: Editor;
  flavour: Flavour;
  target: Target;
  sets: FormField['sets'];
  onMedia: (items: MediaItem[]) => void;
  children: ReactNode;
}

export function Toolbar({ editor, flavour, target, sets, onMedia, children }: ToolbarProps): ReactNode {
  const [dialog, open] = useDialog();
  const active = useEditorState({
    editor,
    selector: () => ({
      toggles: TOGGLES.map(([, , , name, attributes]) => editor.isActive(name, attributes)),
      ...{
        link: editor.isActive('link'),
        table: editor.isActive('table'),
        image: editor.isActive('image'),
        code: editor.isActive('codeBlock'),
      },
    }),
  });
  const run = (command: Command) => (): void => void command(editor.chain().focus()).run();
  const link = (href: string, title: string): void =>
    run((chain) =>
      editor.state.selection.empty && !active.link
        ? chain.insertContent({ type: 'text', text: title, marks: [{ type: 'link', attrs: { href } }] })
        : chain.extendMarkRange('link').setLink({ href }),
    )();
  const editAttribute = (node: string, input: FormField): void =>
    open((close) => (
      <FormDialog
        title={input.display}
        fields={[input]}
        initial={editor.getAttributes(node)}
        action="Apply"
        onClose={close}
        onSubmit={(values) =>
          editor.commands.updateAttributes(node, { [input.handle]: asText(values[input.handle]) })
        }
      />
    ));
  // After the block in hand, since a set lives only at the top level.
  const addSet =
    (type: string): Command =>
    (chain) => {
      const { $to } = editor.state.selection;
      return chain.insertContentAt($to.depth > 0 ? $to.after(1) : $to.pos, {
        type: 'set',
        attrs: { stored: { id: shortId(), values: { type } } },
      });
    };
  return (
    <ToolRow>
      {TOGGLES.map(([label, icon, command], rank) => (
        <Tool key={label} label={label} icon={icon} isOn={active.toggles[rank]} onClick={run(command)} />
      ))}
      <Tool
        label="Link"
        icon={Link2}
        isOn={active.link}
        onClick={() =>
          open((close) => (
            <LinkDialog
              href={editor.getAttributes('link').href}
              onLink={link}
              onUnlink={active.link ? run((chain) => chain.unsetLink()) : undefined}
              onClose={close}
            />
          ))
        }
      />
      <Tool
        label="Image"
        icon={Image}
        onClick={() => open((close) => <MediaPicker target={target} onPick={onMedia} onClose={close} />)}
      />
      <Menu
        label="More formatting"
        items={MORE.map(
          ([label, command, only]) => (only ?? flavour) === flavour && { label, onSelect: run(command) },
        )}
      />
      {active.table && (
        <Menu label="Table" items={IN_TABLE.map(([label, command]) => ({ label, onSelect: run(command) }))}>
          Table
        </Menu>
      )}
      {active.image && (
        <button type="button" className="button" onClick={() => editAttribute('image', ALT_FIELD)}>
          Alt text
        </button>
      )}
      {active.code && (
        <button
          type="button"
          className="button"
          onClick={() => editAttribute('codeBlock', field('language', 'text', { placeholder: 'js' }))}
        >
          Language
        </button>
      )}
      <Menu
        label="Add a set"
        items={sets.map(({ handle, display }) => ({ label: display, onSelect: run(addSet(handle)) }))}
      >
        <Plus /> Add a set
      </Menu>
      {children}
      {dialog}
    </ToolRow>
  );
}
