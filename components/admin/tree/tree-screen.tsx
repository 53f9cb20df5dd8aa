import { ListTree, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useLocation, useParams } from 'wouter';
import { field } from '@/components/fields/build-field';
import { shortId } from '@/components/fields/nested-inputs';
import { withValues } from '@/lib/editing/merge-values';
import { asText, type ValueMap } from '@/lib/text/values';
import { call, type InputOf, type OutputOf } from '../api/client';
import { useOpened, useRead, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { entryHref, STATUS_LOOKS } from '../ui/entry-status';
import { useFilters, useLatest } from '../ui/hooks';
import type { MenuItem } from '../ui/menu';
import { Badge } from '../ui/notice';
import { FormDialog } from '../ui/quick-form';
import { LanguageSelect, SaveButton } from '../ui/save-button';
import { Empty, Loaded, Screen } from '../ui/screen';
import { TreeList } from './tree-list';
import { lift, toBranches, toRows, type TreeRow } from './tree-rows';

const ITEM_FIELDS = [
  field('link', 'link', {
    display: 'Leads to',
    instructions: 'With none, it is a heading for the items below it.',
  }),
  field('title', 'text', {
    display: 'Label',
    instructions: "For an entry, leave this empty to use the entry's title.",
  }),
];

export function TreeScreen(): ReactNode {
  const { kind, handle = '' } = useParams();
  const name = {
    kind: kind === 'navigation' ? kind : 'collections',
    handle,
    language: useFilters().get('language'),
  } as const;
  return (
    <Loaded from={useOpened('trees/open', name)}>
      {(tree) => <TreeEditor key={JSON.stringify(name)} name={name} opened={tree} />}
    </Loaded>
  );
}

function TreeEditor({
  name,
  opened,
}: {
  name: InputOf<'trees/open'>;
  opened: OutputOf<'trees/open'>;
}): ReactNode {
  const [tree, setTree] = useState(opened);
  const [rows, setRows] = useState(() => toRows(opened.branches));
  const latest = useLatest(rows);
  const [, navigate] = useLocation();
  const filters = useFilters();
  const task = useTask();
  const [dialog, open] = useDialog();
  const isMenu = name.kind === 'navigation';
  const isDirty = JSON.stringify(toBranches(rows)) !== JSON.stringify(tree.branches);
  const added = rows.flatMap(({ values }) => asText(values.entry) ?? []).filter((id) => !tree.entries[id]);
  const labels = useRead('choices', added.length > 0 ? { source: 'entries', chosen: added } : null).data
    ?.chosen;
  const entryOf = ({ values }: TreeRow): (typeof tree.entries)[string] | undefined =>
    tree.entries[asText(values.entry) ?? ''];

  const edit = (row: TreeRow | null): void => {
    const { entry, url, title } = row?.values ?? {};
    const apply = (typed: ValueMap): void => {
      const id = /^entry::(.+)$/.exec(asText(typed.link) ?? '')?.[1];
      if (!id && !asText(typed.title)) throw new Error('Give it a label, or choose an entry.');
      const values = withValues(row?.values ?? { id: shortId() }, {
        entry: id,
        url: id ? undefined : (asText(typed.link) ?? undefined),
        title: asText(typed.title) ?? undefined,
      });
      setRows(
        row
          ? latest.current.map((other) => (other.key === row.key ? { ...other, values } : other))
          : [...latest.current, ...toRows([{ values, children: [] }])],
      );
    };
    open((close) => (
      <FormDialog
        title={row ? 'Edit the item' : 'New item'}
        fields={ITEM_FIELDS}
        initial={{ link: entry ? `entry::${asText(entry)}` : (url ?? ''), title: title ?? '' }}
        action={row ? 'Apply' : 'Add'}
        onSubmit={apply}
        onClose={close}
      />
    ));
  };
  const actionsOf = (row: TreeRow, index: number): MenuItem[] =>
    isMenu
      ? [
          { label: 'Edit', onSelect: () => edit(row) },
          {
            label: 'Remove, with all below it',
            isDangerous: true,
            onSelect: () => setRows(lift(rows, index).rest),
          },
        ]
      : isDirty
        ? []
        : [{ label: 'Edit the page', onSelect: () => navigate(entryHref(String(row.values.entry))) }];
  const save = async (): Promise<void> => {
    const saved = await call('trees/save', { ...name, version: tree.version, branches: toBranches(rows) });
    setTree(saved);
    setRows(toRows(saved.branches));
  };
  const actions = (
    <>
      <LanguageSelect
        value={name.language}
        isDirty={isDirty}
        onChange={(language) => filters.set({ language })}
      />
      {isMenu && (
        <button type="button" className="button" onClick={() => edit(null)}>
          <Plus /> Add an item
        </button>
      )}
      <SaveButton task={task} isDirty={isDirty} onSave={save} />
    </>
  );
  const limit =
    tree.maxDepth === 1
      ? ''
      : `, and sideways to nest${tree.maxDepth < 20 ? ` up to ${tree.maxDepth} levels` : ''}`;

  return (
    <Screen
      title={tree.title}
      intro={`Drag up and down to reorder${limit}. ${isMenu ? '' : 'A page that moves keeps its old address as a redirect.'}`}
      back={
        isMenu
          ? { href: '/structure', label: 'Structure' }
          : { href: `/collections/${name.handle}`, label: 'The list' }
      }
      actions={actions}
    >
      {rows.length === 0 ? (
        <Empty icon={ListTree} title="Nothing to arrange yet">
          {isMenu ? 'Choose Add an item to link to an entry or an address.' : 'Write a page first.'}
        </Empty>
      ) : (
        <TreeList
          {...{ rows, actionsOf }}
          rules={tree}
          onChange={setRows}
          nameOf={(row) =>
            asText(row.values.title) ??
            entryOf(row)?.title ??
            labels?.find(({ value }) => value === row.values.entry)?.label ??
            asText(row.values.url) ??
            'A missing entry'
          }
          detailOf={(row) => {
            const { url = asText(row.values.url), status = 'published' } = entryOf(row) ?? {};
            return (
              <>
                <span className="truncate max-sm:hidden">{url}</span>
                {status !== 'published' && <Badge tone="plain">{STATUS_LOOKS[status][0]}</Badge>}
              </>
            );
          }}
        />
      )}
      {dialog}
    </Screen>
  );
}
