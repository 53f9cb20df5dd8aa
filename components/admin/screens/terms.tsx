import { Plus, Tags } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { field } from '@/components/fields/build-field';
import type { FormField } from '@/lib/content/blueprints/form-schema';
import type { TermListing } from '@/lib/editing/structure/terms';
import { asText } from '@/lib/text/values';
import { call } from '../api/client';
import { useOutline, useRead } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { useFilters } from '../ui/hooks';
import { Pager, SearchBox } from '../ui/list-controls';
import { Menu } from '../ui/menu';
import { FormDialog } from '../ui/quick-form';
import { Empty, Loaded, Screen } from '../ui/screen';

const TITLE = field('title', 'text', { required: true });
const entries = (count: number): string => `${count} ${count === 1 ? 'entry' : 'entries'}`;

export function TermsScreen(): ReactNode {
  const { handle: taxonomy = '' } = useParams();
  const title = useOutline().taxonomies.find(({ handle }) => handle === taxonomy)?.title ?? taxonomy;
  const filters = useFilters();
  const [dialog, open] = useDialog();
  const add = (): void =>
    open((close) => (
      <FormDialog
        title="New term"
        fields={[TITLE]}
        action="Create"
        success="Created"
        onClose={close}
        onSubmit={(values) => call('terms/create', { taxonomy, title: asText(values.title) ?? '' })}
      />
    ));
  const replace = (term: TermListing, action: string, input: FormField | null): void =>
    open((close) => (
      <FormDialog
        title={`${action} "${term.title}"`}
        fields={input ? [input] : []}
        initial={input === TITLE ? { title: term.title } : {}}
        action={action}
        isDangerous={!input}
        success="Done"
        onClose={close}
        onSubmit={(values) =>
          call('terms/replace', { taxonomy, slug: term.slug, title: input && (asText(values.title) ?? '') })
        }
      >
        <p className="text-muted">This changes {entries(term.count)} at once, live ones included.</p>
      </FormDialog>
    ));
  const other = field('title', 'terms', {
    display: 'Into',
    taxonomies: [taxonomy],
    max_items: 1,
    create: false,
  });
  return (
    <Screen
      title={title}
      back={{ href: '/structure', label: 'Structure' }}
      actions={
        <button type="button" className="button-primary" onClick={add}>
          <Plus /> New term
        </button>
      }
    >
      <SearchBox label="Search terms" value={filters.search} onChange={(search) => filters.set({ search })} />
      <Loaded from={useRead('terms/list', { taxonomy, search: filters.search, page: filters.page })}>
        {(data) => (
          <>
            {data.total === 0 ? (
              <Empty icon={Tags} title="No terms here">
                Add one here, or type it into an entry.
              </Empty>
            ) : (
              <ul className="card">
                {data.items.map((term) => (
                  <li key={term.slug} className="row py-2">
                    <Link
                      href={`/taxonomies/${taxonomy}/${term.slug}`}
                      className="grow truncate py-1 font-semibold text-ink hover:text-accent"
                    >
                      {term.title}
                    </Link>
                    <span className="shrink-0 text-muted">{entries(term.count)}</span>
                    <Menu
                      label={`Actions for ${term.title}`}
                      items={[
                        { label: 'Rename', onSelect: () => replace(term, 'Rename', TITLE) },
                        { label: 'Merge into another', onSelect: () => replace(term, 'Merge', other) },
                        { label: 'Remove', isDangerous: true, onSelect: () => replace(term, 'Remove', null) },
                      ]}
                    />
                  </li>
                ))}
              </ul>
            )}
            <Pager {...data} onChange={(page) => filters.set({ page })} />
          </>
        )}
      </Loaded>
      {dialog}
    </Screen>
  );
}
