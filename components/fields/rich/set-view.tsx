import { NodeViewWrapper, type ReactNodeViewProps } from '@tiptap/react';
import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import { createContext, use, useState, type ReactNode } from 'react';
import { titleFromSlug } from '@/lib/text/slug';
import { asBoolean, asMap, asText, type ValueMap } from '@/lib/text/values';
import { withValues } from '@/lib/editing/merge-values';
import type { InputProps } from '../input-props';
import { SetCard } from '../nested-inputs';
import { moveBlock } from './cards/card-frame';
import { Tool } from './tools/tool';

/** The field that the sets inside a rich text belong to. */
export const BardField = createContext<InputProps | null>(null);

export function SetView(view: ReactNodeViewProps): ReactNode {
  const { node, updateAttributes, deleteNode } = view;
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
            <Tool label={`Move ${title} up`} icon={ArrowUp} onClick={() => moveBlock(view, -1)} />
            <Tool label={`Move ${title} down`} icon={ArrowDown} onClick={() => moveBlock(view, 1)} />
          </>
        }
        removeButton={<Tool label={`Remove ${title}`} icon={Trash2} onClick={deleteNode} />}
      />
    </NodeViewWrapper>
  );
}
