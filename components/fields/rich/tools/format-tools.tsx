import { useEditorState, type ChainedCommands, type Editor } from '@tiptap/react';
import {
  Bold,
  Code,
  Heading2,
  Heading3,
  Italic,
  Link2,
  List,
  ListOrdered,
  Quote,
  Strikethrough,
  Superscript,
  Underline,
  type LucideIcon,
} from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { useWriting } from './dialogs';
import { Tool } from './tool';

type Command = (chain: ChainedCommands) => ChainedCommands;

const TOGGLES: [label: string, icon: LucideIcon, command: Command, name: string, attributes?: object][] = [
  ['Bold', Bold, (chain) => chain.toggleBold(), 'bold'],
  ['Italic', Italic, (chain) => chain.toggleItalic(), 'italic'],
  ['Underline', Underline, (chain) => chain.toggleUnderline(), 'underline'],
  ['Strike through', Strikethrough, (chain) => chain.toggleStrike(), 'strike'],
  ['Superscript', Superscript, (chain) => chain.toggleSuperscript(), 'superscript'],
  ['Code', Code, (chain) => chain.toggleCode(), 'code'],
  ['Heading', Heading2, (chain) => chain.toggleHeading({ level: 2 }), 'heading', { level: 2 }],
  ['Subheading', Heading3, (chain) => chain.toggleHeading({ level: 3 }), 'heading', { level: 3 }],
  ['Quote', Quote, (chain) => chain.toggleBlockquote(), 'blockquote'],
  ['Bulleted list', List, (chain) => chain.toggleBulletList(), 'bulletList'],
  ['Numbered list', ListOrdered, (chain) => chain.toggleOrderedList(), 'orderedList'],
];

/** What can be done to words that are there already. */
export function FormatTools({ editor }: { editor: Editor }): ReactNode {
  const { ask } = useWriting();
  const { nodes, marks } = editor.schema;
  const active = useEditorState({
    editor,
    selector: () => ({
      toggles: TOGGLES.map(([, , , name, attributes]) => editor.isActive(name, attributes)),
      link: editor.isActive('link'),
    }),
  });
  return TOGGLES.map(
    ([label, icon, command, name], rank) =>
      (name in nodes || name in marks) && (
        <Fragment key={label}>
          <Tool
            {...{ label, icon }}
            isOn={active.toggles[rank]}
            onClick={() => command(editor.chain().focus()).run()}
          />
          {name === 'code' && (
            <>
              <Tool label="Link" icon={Link2} isOn={active.link} onClick={ask.link} />
              <hr />
            </>
          )}
        </Fragment>
      ),
  );
}
