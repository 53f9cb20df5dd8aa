import {
  closestCenter,
  DndContext,
  PointerSensor,
  useSensor,
  useSensors,
  type DragMoveEvent,
} from '@dnd-kit/core';
import { SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { useState, type ReactNode } from 'react';
import { DragHandle } from '@/components/fields/sortable-list';
import { Menu, type MenuItem } from '../ui/menu';
import { lift, moved, stepped, type TreeRow, type TreeRules } from './tree-rows';

const INDENT = 28;
const STEPS = {
  ArrowUp: 'Move up',
  ArrowDown: 'Move down',
  ArrowRight: 'Put under the one above',
  ArrowLeft: 'Move out a level',
};

interface TreeListProps {
  rows: TreeRow[];
  rules: TreeRules;
  onChange: (rows: TreeRow[]) => void;
  nameOf: (row: TreeRow) => string;
  detailOf: (row: TreeRow) => ReactNode;
  actionsOf: (row: TreeRow, index: number) => MenuItem[];
}

export function TreeList({ rows, rules, onChange, nameOf, detailOf, actionsOf }: TreeListProps): ReactNode {
  const [drag, setDrag] = useState<{ index: number; result: TreeRow[] | null } | null>(null);
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 4 } }));
  // What is below the dragged row travels inside it.
  const hidden = drag ? lift(rows, drag.index).lifted.slice(1) : [];
  const shown = rows.filter((row) => !hidden.includes(row));
  const resultOf = ({ active, over, delta }: DragMoveEvent): TreeRow[] | null => {
    const index = rows.findIndex(({ key }) => key === active.id);
    return moved(
      rows,
      index,
      shown.findIndex(({ key }) => key === (over ?? active).id),
      (rows[index]?.depth ?? 1) + Math.round(delta.x / INDENT),
      rules,
    );
  };
  const apply = (result: TreeRow[] | null): void => void (result && onChange(result));
  const follow = (event: DragMoveEvent): void => setDrag((old) => old && { ...old, result: resultOf(event) });
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      onDragStart={({ active }) =>
        setDrag({ index: rows.findIndex(({ key }) => key === active.id), result: rows })
      }
      onDragMove={follow}
      onDragOver={follow}
      onDragCancel={() => setDrag(null)}
      onDragEnd={(event) => {
        apply(resultOf(event));
        setDrag(null);
      }}
    >
      <SortableContext items={shown.map(({ key }) => key)} strategy={verticalListSortingStrategy}>
        <ul aria-label="Tree" className="space-y-1.5">
          {shown.map((row) => {
            const index = rows.indexOf(row);
            const steps = Object.entries(STEPS).map(([key, label]) => ({
              label,
              onSelect: () => apply(stepped(rows, index, key, rules)),
            }));
            return (
              <Row
                key={row.key}
                row={row}
                depth={drag?.result?.find(({ key }) => key === row.key)?.depth ?? row.depth}
                isRefused={drag?.index === index && !drag.result}
                name={nameOf(row)}
                onArrow={(key) => apply(stepped(rows, index, key, rules))}
              >
                {detailOf(row)}
                <Menu label={`Actions for ${nameOf(row)}`} items={[...actionsOf(row, index), ...steps]} />
              </Row>
            );
          })}
        </ul>
      </SortableContext>
    </DndContext>
  );
}

function Row({
  row,
  depth,
  isRefused,
  name,
  onArrow,
  children,
}: {
  row: TreeRow;
  depth: number;
  isRefused: boolean;
  name: string;
  onArrow: (key: string) => void;
  children: ReactNode;
}): ReactNode {
  const { setNodeRef, listeners, transform, transition, isDragging } = useSortable({ id: row.key });
  return (
    <li
      ref={setNodeRef}
      aria-level={row.depth}
      className={isDragging ? 'relative z-10' : undefined}
      style={{
        transition,
        transform: transform ? `translateY(${transform.y}px)` : undefined,
        paddingInlineStart: (depth - 1) * INDENT,
      }}
    >
      <div
        className={`card flex items-center gap-2 rounded-lg p-1.5 ${isRefused ? 'border-bad opacity-60' : isDragging ? 'border-edge shadow-lg' : ''}`}
      >
        <DragHandle name={name} listeners={listeners} onArrow={onArrow} />
        <bdi className="truncate font-medium text-ink">{name}</bdi>
        <span className="flex min-w-0 grow basis-8 items-center justify-end gap-2 text-xs text-muted">
          {children}
        </span>
      </div>
    </li>
  );
}
