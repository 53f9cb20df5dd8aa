import { NodeSelection } from '@tiptap/pm/state';
import { NodeViewWrapper, type ReactNodeViewProps } from '@tiptap/react';
import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import { createContext, use, useState, type ReactNode } from 'react';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asMap, asText, type ValueMap } from '@/lib/text/values';
import { withValues } from '@/lib/editing/merge-values';
import type { InputProps } from '../input-props';
import { SetCard } from '../nested-inputs';
import { Tool } from './toolbar';

/** The field that the sets inside a rich text belong to. */
export const BardField = createContext<InputProps | null>(null);

export function SetView({
  node,
  editor,
  getPos,
  updateAttributes,
  deleteNode,
}: ReactNodeViewProps): ReactNode {
  const input = use(BardField);
  // The editor hands a change back a moment later, by which time a text field would have lost its cursor.
  const [pending, setPending] = useState<{ over: unknown; stored: ValueMap } | null>(null);
  if (pending && pending.over !== node) setPending(null);
  const stored = pending?.stored ?? asMap(node.attrs.stored);
  const values = asMap(stored.values);
  const set = input?.field.sets.find(({ handle }) => handle === values.type);
  const title = set?.display ?? titleFromSlug(asText(values.type) ?? 'set');
  const change = (changed: ValueMap): void => {
    setPending({ over: node, stored: changed });
    updateAttributes({ stored: changed });
  };
  const move = (step: -1 | 1): void => {
    const from = getPos() ?? 0;
    const { doc, tr } = editor.state;
    const neighbour = step < 0 ? doc.resolve(from).nodeBefore : doc.resolve(from + node.nodeSize).nodeAfter;
    if (!neighbour) return;
    const to = from + step * neighbour.nodeSize;
    tr.delete(from, from + node.nodeSize).insert(to, node);
    editor.view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, to)).scrollIntoView());
  };
  return (
    <NodeViewWrapper data-set-view>
      <SetCard
        {...{ title, values }}
        declared={set?.fields}
        samples={[values]}
        onChange={(changed) => change({ ...stored, values: changed })}
        isOn={asBoolean(stored.enabled) !== false}
        onSwitch={(isOn) => change(withValues(stored, { enabled: isOn ? undefined : false }))}
        path={`${input?.path}.set`}
        scopes={input?.scopes ?? [{}]}
        handle={
          <>
            <Tool label={`Move ${title} up`} icon={ArrowUp} onClick={() => move(-1)} />
            <Tool label={`Move ${title} down`} icon={ArrowDown} onClick={() => move(1)} />
          </>
        }
        removeButton={<Tool label={`Remove ${title}`} icon={Trash2} onClick={deleteNode} />}
      />
    </NodeViewWrapper>
  );
}
