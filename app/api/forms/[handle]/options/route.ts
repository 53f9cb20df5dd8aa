import { openDictionary } from '@/lib/site/dictionaries';
import { failure } from '@/lib/server/http/handlers';
import { formRoute } from '@/lib/server/forms/form-route';

/** What a dictionary field offers for what has been typed. */
export const GET = formRoute(async (visit, form) => {
  const field = form.fields.find(
    ({ handle, type }) => handle === visit.query.get('field') && type === 'dictionary',
  );
  if (!field) return failure(visit, 404);
  const items = await openDictionary(visit.view, field.config).search(
    visit.query.get('q')?.slice(0, 100) ?? '',
  );
  return Response.json(items.slice(0, 50).map(({ value, label }) => ({ value, label })));
});
