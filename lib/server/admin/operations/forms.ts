import { z } from 'zod';
import { openBlueprint, saveBlueprint } from '@/lib/editing/structure/blueprint-files';
import { createForm } from '@/lib/editing/structure/create-form';
import { listSubmissions, submissionsAsCsv, submissionsAsJson } from '@/lib/forms/submissions';
import { Denied } from '@/lib/editing/panel/admin-context';
import { formNamed, openFormSettings, saveFormSettings } from '@/lib/editing/panel/form-settings';
import {
  attachment,
  change,
  download,
  id,
  ids,
  page,
  read,
  search,
  title,
  values,
  version,
} from '../operation';
import { tabs } from './structure';

const handle = id;
const blueprint = z.string().regex(/^forms\/[^/.]+$/);

export const FORM_OPERATIONS = {
  'forms/list': read('publish', {}, async ({ site, view }) => {
    const counts = await site.database.submission.groupBy({ by: ['form'], _count: true });
    return [...view.index.forms.values()].map((form) => ({
      ...{ handle: form.handle, title: form.title, fieldCount: form.fields.length },
      count: counts.find((row) => row.form === form.handle)?._count ?? 0,
    }));
  }),
  'forms/create': change('publish', { title }, async ({ site, staff, about }, input) => {
    about(input.title);
    return { handle: await createForm(site, input.title, staff) };
  }),
  'forms/open': read('publish', { handle }, (call, input) => openFormSettings(call, input.handle)),
  'forms/save': change('publish', { handle, version, values }, (call, input) => {
    call.about(input.handle);
    return saveFormSettings(call, input.handle, input.version, input.values);
  }),
  'forms/open-fields': read('publish', { path: blueprint }, ({ site }, { path }) =>
    openBlueprint(site, path),
  ),
  'forms/save-fields': change(
    'publish',
    { path: blueprint, version, title, tabs },
    async ({ site, staff, about }, input) => {
      about(input.path);
      await saveBlueprint(site, input.path, input.version, input, staff);
      return openBlueprint(site, input.path);
    },
  ),

  'submissions/list': read('publish', { handle, search, page }, (call, input) =>
    listSubmissions(call.site.database, formNamed(call, input.handle), input.search, input.page),
  ),
  'submissions/delete': change('publish', { ids }, async ({ site, about }, input) => {
    about(String((await site.database.submission.deleteMany({ where: { id: { in: input.ids } } })).count));
  }),
  'submissions/export': change('publish', { handle, format: z.enum(['csv', 'json']) }, (call, input) => {
    const form = formNamed(call, input.handle);
    call.about(form.handle);
    return input.format === 'csv'
      ? download(`${form.handle}.csv`, 'text/csv', submissionsAsCsv(call.site.database, form))
      : download(`${form.handle}.json`, 'application/json', submissionsAsJson(call.site.database, form));
  }),
  'submissions/file': read('publish', { id }, async ({ site }, input) => {
    const file = await site.database.submissionFile.findUnique({ where: input });
    if (!file) throw new Denied(404, 'That file has been deleted.');
    return new Response(file.bytes, {
      headers: { 'Content-Type': 'application/octet-stream', 'Content-Disposition': attachment(file.name) },
    });
  }),
};
