import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { field } from '@/components/fields/build-field';
import { can } from '@/lib/accounts/staff/roles';
import type { Named } from '@/lib/editing/panel/site-outline';
import { slugify } from '@/lib/text/slug';
import { asText, asTextList } from '@/lib/text/values';
import { call } from '../api/client';
import { useOutline } from '../api/use-api';
import { blueprintHref } from '../blueprint/blueprint-href';
import { useDialog } from '../ui/dialog';
import { Menu, type MenuItem } from '../ui/menu';
import { FormDialog } from '../ui/quick-form';
import { Screen } from '../ui/screen';

const TITLE = field('title', 'text', { required: true });
const KINDS = {
  posts: 'Posts: dated, newest first, with a feed',
  pages: 'Pages: arranged in a tree',
  list: 'A list: in order of title',
};

export function StructureScreen(): ReactNode {
  const { collections, navigations, taxonomies, globals, staff } = useOutline();
  const [, navigate] = useLocation();
  const [dialog, open] = useDialog();
  const isAdmin = can(staff, 'manage');

  const newCollection = (): void =>
    open((close) => (
      <FormDialog
        title="New collection"
        fields={[
          TITLE,
          field('kind', 'radio', { display: 'It holds', required: true, options: KINDS }),
          field('route', 'text', { display: 'Address of an entry', placeholder: '/its-title/{slug}' }),
          ...(taxonomies.length > 0
            ? [
                field('taxonomies', 'checkboxes', {
                  options: Object.fromEntries(taxonomies.map(({ handle, title }) => [handle, title])),
                }),
              ]
            : []),
        ]}
        initial={{ kind: 'posts' }}
        action="Create"
        onClose={close}
        onSubmit={async (values) => {
          const { handle } = await call('collections/create', {
            title: asText(values.title) ?? '',
            kind: values.kind as 'posts',
            route: asText(values.route) ?? undefined,
            taxonomies: asTextList(values.taxonomies),
          });
          navigate(`/collections/${handle}`);
        }}
      />
    ));
  const create =
    (kind: 'navigation' | 'taxonomy' | 'globals', title: string, hrefOf: (handle: string) => string) =>
    (): void =>
      open((close) => (
        <FormDialog
          title={title}
          fields={[TITLE]}
          action="Create"
          onClose={close}
          onSubmit={async (values) =>
            navigate(
              hrefOf((await call('structure/create', { kind, title: asText(values.title) ?? '' })).handle),
            )
          }
        />
      ));
  const blueprintItems = (folder: string, blueprints: Named[], first: string): MenuItem[] => [
    ...blueprints.map(({ handle, title }) => ({
      label: `Edit the fields of ${title}`,
      onSelect: () => navigate(blueprintHref(`${folder}/${handle}`)),
    })),
    blueprints.length === 0
      ? { label: 'Edit the fields', onSelect: () => navigate(blueprintHref(`${folder}/${first}`)) }
      : {
          label: 'Add another set of fields',
          onSelect: () =>
            open((close) => (
              <FormDialog
                title="Another set of fields"
                fields={[TITLE]}
                action="Continue"
                onClose={close}
                onSubmit={({ title }) =>
                  navigate(blueprintHref(`${folder}/${slugify(String(title)).replaceAll('-', '_')}`))
                }
              />
            )),
        },
  ];

  const group = <Item extends Named>(
    title: string,
    intro: string,
    items: Item[],
    hrefOf: (handle: string) => string,
    onNew: () => void,
    menuOf: (item: Item) => MenuItem[] = () => [],
  ): ReactNode => (
    <section className="card min-w-0">
      <div className="flex items-start justify-between gap-3 border-b border-rule p-4">
        <div>
          <h2 className="font-semibold text-ink">{title}</h2>
          <p className="text-muted">{intro}</p>
        </div>
        {isAdmin && (
          <button
            type="button"
            className="button"
            aria-label={`New in ${title.toLowerCase()}`}
            onClick={onNew}
          >
            <Plus /> New
          </button>
        )}
      </div>
      <ul>
        {items.map((item) => (
          <li key={item.handle} className="row min-h-12 py-1.5">
            <Link
              href={hrefOf(item.handle)}
              className="grow truncate py-1 font-medium text-ink hover:text-accent"
            >
              {item.title}
            </Link>
            {isAdmin && (
              <Menu label={`Fields of ${item.title}`} items={menuOf(item)}>
                Fields
              </Menu>
            )}
          </li>
        ))}
        {items.length === 0 && (
          <li className="row text-muted">
            None yet. {isAdmin ? 'Choose New to add one.' : 'An admin can add one.'}
          </li>
        )}
      </ul>
    </section>
  );
  const [navigationHref, taxonomyHref, globalsHref] = [
    (handle: string) => `/trees/navigation/${handle}`,
    (handle: string) => `/taxonomies/${handle}`,
    (handle: string) => `/globals/${handle}`,
  ];

  return (
    <Screen title="Structure">
      <div className="grid grid-cols-1 gap-5 md:grid-cols-2">
        {group(
          'Collections',
          'The kinds of entry that the site has.',
          collections,
          (handle) => `/collections/${handle}`,
          newCollection,
          ({ handle, blueprints }) => blueprintItems(`collections/${handle}`, blueprints, handle),
        )}
        {group(
          'Navigation',
          'Menus. Name one Header, Footer or Sidebar to place it.',
          navigations,
          navigationHref,
          create('navigation', 'New navigation', navigationHref),
        )}
        {group(
          'Taxonomies',
          'Tags, categories and the like.',
          taxonomies,
          taxonomyHref,
          create('taxonomy', 'New taxonomy', taxonomyHref),
          ({ handle, blueprints }) => blueprintItems(`taxonomies/${handle}`, blueprints, handle),
        )}
        {group(
          'Globals',
          'Values that every page can use.',
          globals,
          globalsHref,
          create('globals', 'New globals', (handle) => blueprintHref(`globals/${handle}`)),
          ({ handle }) => blueprintItems('globals', [], handle),
        )}
      </div>
      {dialog}
    </Screen>
  );
}
