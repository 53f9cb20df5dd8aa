import { closestCenter, DndContext, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import { arrayMove, SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { GripVertical, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';

export interface RowTools<Item> {
  index: number;
  set: (item: Item) => void;
  /** Drag it, or press the arrow keys on it. */
  handle: ReactNode;
  removeButton: ReactNode;
}

interface SortableListProps<Item> {
  items: Item[];
  onChange: (items: Item[]) => void;
  nameOf: (item: Item, index: number) => string;
  className?: string;
  children: (item: Item, tools: RowTools<Item>) => ReactNode;
}

let lastKey = 0;

export function SortableList<Item>({
  items,
  onChange,
  nameOf,
  className = 'space-y-2',
  children,
}: SortableListProps<Item>): ReactNode {
  // Items have no ids of their own, so their keys are moved with them.
  const keys = useRef<number[]>([]);
  keys.current = items.map((_, index) => keys.current[index] ?? ++lastKey);
  const [announcement, announce] = useState('');
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 4 } }));
  const move = (from: number, to: number): void => {
    if (to < 0 || to >= items.length || from === to) return;
    keys.current = arrayMove(keys.current, from, to);
    onChange(arrayMove(items, from, to));
    announce(`Moved to place ${to + 1} of ${items.length}`);
  };
  const remove = (index: number): void => {
    keys.current = keys.current.toSpliced(index, 1);
    onChange(items.toSpliced(index, 1));
  };
  if (items.length === 0) return null;
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      onDragEnd={({ active, over }) =>
        over && move(keys.current.indexOf(Number(active.id)), keys.current.indexOf(Number(over.id)))
      }
    >
      <SortableContext items={keys.current} strategy={verticalListSortingStrategy}>
        <ul className={className}>
          {items.map((item, index) => (
            <Row
              key={keys.current[index]}
              id={keys.current[index] ?? 0}
              name={nameOf(item, index)}
              onStep={(step) => move(index, index + step)}
            >
              {(handle) =>
                children(item, {
                  ...{ index, handle },
                  set: (changed) => onChange(items.with(index, changed)),
                  removeButton: (
                    <button
                      type="button"
                      className="icon-button"
                      aria-label={`Remove ${nameOf(item, index)}`}
                      onClick={() => remove(index)}
                    >
                      <Trash2 />
                    </button>
                  ),
                })
              }
            </Row>
          ))}
        </ul>
      </SortableContext>
      <p aria-live="polite" className="sr-only">
        {announcement}
      </p>
    </DndContext>
  );
}

function Row({
  id,
  name,
  onStep,
  children,
}: {
  id: number;
  name: string;
  onStep: (step: number) => void;
  children: (handle: ReactNode) => ReactNode;
}): ReactNode {
  const { setNodeRef, listeners, transform, transition, isDragging } = useSortable({ id });
  return (
    <li
      ref={setNodeRef}
      style={{ transform: CSS.Translate.toString(transform), transition }}
      className={isDragging ? 'relative z-10 opacity-80' : undefined}
    >
      {children(
        <DragHandle
          name={name}
          listeners={listeners}
          onArrow={(key) => (key === 'ArrowUp' || key === 'ArrowDown') && onStep(key === 'ArrowUp' ? -1 : 1)}
        />,
      )}
    </li>
  );
}

export function DragHandle({
  name,
  listeners,
  onArrow,
}: {
  name: string;
  listeners: object | undefined;
  onArrow: (key: string) => void;
}): ReactNode {
  return (
    <button
      type="button"
      {...listeners}
      aria-label={`Move ${name}`}
      title="Drag, or use the arrow keys"
      className="icon-button w-6 cursor-grab touch-none"
      onKeyDown={(event) => {
        if (!event.key.startsWith('Arrow')) return;
        event.preventDefault();
        onArrow(event.key);
        // An element that is moved in the page loses the focus.
        const { currentTarget } = event;
        requestAnimationFrame(() => currentTarget.focus());
      }}
    >
      <GripVertical />
    </button>
  );
}
