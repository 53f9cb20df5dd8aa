import { NodeSelection } from '@tiptap/pm/state';
import { NodeViewWrapper, type ReactNodeViewProps } from '@tiptap/react';
import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Tool } from '../tools/tool';

/** Swaps a top-level block with its neighbour. */
export function moveBlock({ editor, getPos, node }: ReactNodeViewProps, step: -1 | 1): void {
  const from = getPos() ?? 0;
  const { doc, tr } = editor.state;
  const neighbour = step < 0 ? doc.resolve(from).nodeBefore : doc.resolve(from + node.nodeSize).nodeAfter;
  if (!neighbour) return;
  const to = from + step * neighbour.nodeSize;
  tr.delete(from, from + node.nodeSize).insert(to, node);
  editor.view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, to)).scrollIntoView());
}

/** A card as it will look, with its tools above it while it is selected. */
export function CardFrame({
  view,
  tools,
  className = '',
  children,
}: {
  view: ReactNodeViewProps;
  tools?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const { node, selected, editor, getPos, deleteNode } = view;
  const { selection } = editor.state;
  const isChosen = selected && selection instanceof NodeSelection && selection.from === getPos();
  return (
    <NodeViewWrapper data-card-view={node.type.name} className={className}>
      {children}
      {isChosen && (
        <div role="group" aria-label="Block tools" className="floating-tools card-tools">
          {tools}
          <Tool label="Move up" icon={ArrowUp} onClick={() => moveBlock(view, -1)} />
          <Tool label="Move down" icon={ArrowDown} onClick={() => moveBlock(view, 1)} />
          <Tool label="Remove" icon={Trash2} onClick={deleteNode} />
        </div>
      )}
    </NodeViewWrapper>
  );
}

/** One line of a card, typed in place. Enter goes on with the text. */
export function CardLine({
  label,
  placeholder,
  className,
  value,
  onChange,
  onDone,
}: Record<'label' | 'placeholder' | 'className' | 'value', string> & {
  onChange: (text: string) => void;
  onDone: () => void;
}): ReactNode {
  // The editor hands a change back a moment later, by which time the field would have lost its cursor.
  const [typed, setTyped] = useState(value);
  const input = useRef<HTMLTextAreaElement>(null);
  useEffect(() => {
    if (document.activeElement !== input.current) setTyped(value);
  }, [value]);
  return (
    <textarea
      ref={input}
      {...{ placeholder, dir: 'auto', rows: 1, value: typed, 'aria-label': label }}
      className={`block field-sizing-content w-full resize-none outline-none ${className}`}
      onChange={({ target }) => {
        const line = target.value.replace(/\s*\n\s*/g, ' ');
        setTyped(line);
        onChange(line);
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
        event.preventDefault();
        onDone();
      }}
    />
  );
}
