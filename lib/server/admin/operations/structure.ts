import { z } from 'zod';
import { SYSTEM } from '@/lib/site/access/viewer';
import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import { pageOfList } from '@/lib/db/paging';
import { openBlueprint, saveBlueprint } from '@/lib/editing/structure/blueprint-files';
import { createNavigation } from '@/lib/editing/structure/create-navigation';
import { createCollection, createConfig } from '@/lib/editing/structure/create-structure';
import { openSettings, saveSettings } from '@/lib/editing/structure/site-settings';
import { createTerm, listTerms, replaceTerm } from '@/lib/editing/structure/terms';
import { openTree, saveTree, type Branch } from '@/lib/editing/structure/trees';
import { describeForm, globalForm, saveValueForm, termForm } from '@/lib/editing/structure/value-forms';
import { change, id, line, page, read, search, title, values, version } from '../operation';

const language = id.optional();
const tree = { kind: z.enum(['collections', 'navigation']), handle: id, language };
const branch: z.ZodType<Branch, Branch> = z.object({ values, children: z.lazy(() => z.array(branch)) });
const term = { taxonomy: id, slug: id };
export const tabs = z
  .array(
    z.object({ handle: title, values, sections: z.array(z.object({ values, fields: z.array(values) })) }),
  )
  .min(1);
const FOLDERS = {
  taxonomy: 'content/taxonomies',
  globals: 'content/globals',
};

export const STRUCTURE_OPERATIONS = {
  'trees/open': read('publish', tree, ({ site }, name) => openTree(site, name)),
  'trees/save': change(
    'publish',
    { ...tree, version, branches: z.array(branch) },
    async ({ site, staff, about }, input) => {
      about(`${input.kind}/${input.handle}`);
      await saveTree(site, input, input.version, input.branches, staff);
      return openTree(site, input);
    },
  ),

  'terms/list': read('publish', { taxonomy: id, search, page }, ({ view }, input) =>
    pageOfList(
      input.page,
      listTerms(view, input.taxonomy).filter((found) =>
        found.title.toLowerCase().includes(input.search.toLowerCase()),
      ),
    ),
  ),
  'terms/create': change('publish', { taxonomy: id, title }, async ({ site, staff, about }, input) => {
    about(`${input.taxonomy}: ${input.title}`);
    return { slug: await createTerm(site, input.taxonomy, input.title, staff) };
  }),
  'terms/replace': change(
    'publish',
    { ...term, title: title.nullable() },
    async ({ site, staff, about }, input) => {
      about(`${input.taxonomy}: ${input.slug} → ${input.title ?? 'nothing'}`);
      return { slug: await replaceTerm(site, input.taxonomy, input.slug, input.title, staff) };
    },
  ),
  'terms/open': read('publish', { ...term, language }, async ({ site, view }, input) =>
    describeForm(await termForm(site, view, input.taxonomy, input.slug, input.language)),
  ),
  'terms/save': change(
    'publish',
    { ...term, language, version, values },
    async ({ site, view, staff, about }, input) => {
      about(`${input.taxonomy}: ${input.slug}`);
      return saveValueForm(
        site,
        await termForm(site, view, input.taxonomy, input.slug, input.language),
        input.version,
        input.values,
        staff,
      );
    },
  ),

  'globals/open': read('publish', { handle: id, language }, async ({ site, view }, input) =>
    describeForm(await globalForm(site, view, input.handle, input.language)),
  ),
  'globals/save': change(
    'publish',
    { handle: id, language, version, values },
    async ({ site, view, staff, about }, input) => {
      about(input.handle);
      return saveValueForm(
        site,
        await globalForm(site, view, input.handle, input.language),
        input.version,
        input.values,
        staff,
      );
    },
  ),

  'settings/open': read('manage', {}, async ({ site }) => {
    const { bytes, ...opened } = await openSettings(site);
    return { ...opened, defaults: DEFAULT_SETTINGS };
  }),
  'settings/save': change(
    'manage',
    { version, change: z.union([z.object({ values }), z.object({ text: z.string() })]) },
    async ({ site, staff }, input) => {
      await saveSettings(site, input.version, input.change, staff);
      return { adminPath: (await site.view(SYSTEM)).settings.admin.path };
    },
  ),

  'holds/release': change('manage', { file: z.string().max(2000) }, async ({ site, about }, { file }) => {
    about(file);
    await site.releaseHold(file);
  }),

  'collections/create': change(
    'manage',
    {
      title,
      kind: z.enum(['posts', 'pages', 'list']),
      route: line.optional(),
      taxonomies: z.array(id).default([]),
    },
    async ({ site, staff, about }, input) => {
      about(input.title);
      return { handle: await createCollection(site, input, staff) };
    },
  ),
  'structure/create': change(
    'manage',
    { kind: z.enum(['navigation', 'taxonomy', 'globals']), title },
    async ({ site, staff, about }, input) => {
      about(`${input.kind}: ${input.title}`);
      if (input.kind === 'navigation') return { handle: await createNavigation(site, input.title, staff) };
      return { handle: await createConfig(site, FOLDERS[input.kind], input.title, staff) };
    },
  ),

  'blueprints/open': read('manage', { path: id }, ({ site }, { path }) => openBlueprint(site, path)),
  'blueprints/save': change(
    'manage',
    { path: id, version, title, tabs },
    async ({ site, staff, about }, input) => {
      about(input.path);
      await saveBlueprint(site, input.path, input.version, input, staff);
      return openBlueprint(site, input.path);
    },
  ),
};
