import { Compass } from 'lucide-react';
import { lazy, type ComponentType, type ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { DashboardScreen } from '../screens/dashboard';
import { EntriesScreen } from '../screens/entries';
import { Empty, Screen } from '../ui/screen';

/** Each screen's code is fetched when it is first opened. */
function screen<Name extends string>(
  load: () => Promise<Record<Name, ComponentType>>,
  name: Name,
): ComponentType {
  return lazy<ComponentType>(async () => ({ default: (await load())[name] }));
}

const SCREENS: Record<string, ComponentType> = {
  '/': DashboardScreen,
  '/collections/:handle': EntriesScreen,
  '/entry': screen(() => import('../editor/editor-screen'), 'EditorScreen'),
  '/search': screen(() => import('../screens/search'), 'SearchScreen'),
  '/trash': screen(() => import('../screens/trash'), 'TrashScreen'),
  '/media': screen(() => import('../screens/media'), 'MediaScreen'),
  '/trees/:kind/:handle': screen(() => import('../tree/tree-screen'), 'TreeScreen'),
  '/structure': screen(() => import('../screens/structure'), 'StructureScreen'),
  '/taxonomies/:handle': screen(() => import('../screens/terms'), 'TermsScreen'),
  '/taxonomies/:handle/:slug': screen(() => import('../screens/value-forms'), 'TermScreen'),
  '/globals/:handle': screen(() => import('../screens/value-forms'), 'GlobalsScreen'),
  '/blueprint': screen(() => import('../blueprint/blueprint-screen'), 'BlueprintScreen'),
  '/comments': screen(() => import('../screens/comments'), 'CommentsScreen'),
  '/tiers': screen(() => import('../billing/tiers-screen'), 'TiersScreen'),
  '/readers': screen(() => import('../readers/readers-screen'), 'ReadersScreen'),
  '/readers/reader': screen(() => import('../readers/reader-screen'), 'ReaderScreen'),
  '/members': screen(() => import('../readers/readers-screen'), 'FormerListScreen'),
  '/forms': screen(() => import('../forms/forms-screen'), 'FormsScreen'),
  '/forms/:handle': screen(() => import('../forms/submissions-screen'), 'SubmissionsScreen'),
  '/forms/:handle/settings': screen(() => import('../screens/value-forms'), 'FormSettingsScreen'),
  '/newsletter': screen(() => import('../newsletter/mailings-screen'), 'MailingsScreen'),
  '/newsletter/deliveries': screen(() => import('../newsletter/deliveries-screen'), 'DeliveriesScreen'),
  '/subscribers': screen(() => import('../readers/readers-screen'), 'FormerListScreen'),
  '/staff': screen(() => import('../screens/staff'), 'StaffScreen'),
  '/design': screen(() => import('../design/design-screen'), 'DesignScreen'),
  '/redirects': screen(() => import('../screens/redirects'), 'RedirectsScreen'),
  '/settings': screen(() => import('../screens/settings'), 'SettingsScreen'),
  '/import': screen(() => import('../import/import-screen'), 'ImportScreen'),
  '/outbox': screen(() => import('../screens/outbox'), 'OutboxScreen'),
  '/audit': screen(() => import('../screens/audit'), 'AuditScreen'),
  '/account': screen(() => import('../screens/account'), 'AccountScreen'),
};

export function Routes(): ReactNode {
  return (
    <Switch>
      {Object.entries(SCREENS).map(([path, Component]) => (
        <Route key={path} path={path}>
          <Component />
        </Route>
      ))}
      <Route>
        <Screen title="Not found">
          <Empty icon={Compass} title="There is nothing at this address">
            Choose something from the menu.
          </Empty>
        </Screen>
      </Route>
    </Switch>
  );
}
