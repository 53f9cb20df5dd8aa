import { ENTRY_OPERATIONS } from '@/lib/server/admin/operations/entries';
import { MEDIA_OPERATIONS } from '@/lib/server/admin/operations/media';
import { PUBLISHING_OPERATIONS } from '@/lib/server/admin/operations/publishing';
import { can } from '@/lib/accounts/staff/roles';
import { SYSTEM } from '@/lib/site/access/viewer';

const OPERATIONS = { ...ENTRY_OPERATIONS, ...PUBLISHING_OPERATIONS, ...MEDIA_OPERATIONS };

/** One of the staff at the control panel's operations, with no HTTP in between. */
export async function panelOf({ site, context }, role, name = `The ${role}`) {
  const staff = await site.database.staff.create({
    data: { email: `${name.replaceAll(' ', '.').toLowerCase()}@example.com`, name, role, passwordHash: '' },
  });
  const ask = async (operation, input, body) => {
    const { needs, input: schema, run } = OPERATIONS[operation];
    if (!can(staff, needs)) throw new Error(`As ${role} you may not do this.`);
    const visit = { request: new Request('http://site.test', { method: 'POST', body }) };
    const call = { site, staff, visit, view: await site.view(SYSTEM), context: await context(), about() {} };
    return run(call, schema.parse(input));
  };
  const open = (id) => ask('entries/open', { id });
  return {
    ...{ ask, open },
    create: async (title, collection = 'blog') => (await ask('entries/create', { collection, title })).id,
    async edit(id, changes) {
      const { version, values } = await open(id);
      return ask('entries/save', {
        id,
        version,
        values: JSON.parse(JSON.stringify({ ...values, ...changes })),
      });
    },
    publish: async (id, more) => ask('entries/publish', { id, version: (await open(id)).version, ...more }),
    unpublish: (id) => ask('entries/unpublish', { ids: [id] }),
  };
}
