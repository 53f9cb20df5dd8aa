import { UserError } from '@/lib/config/user-error';
import type { Site } from '@/lib/site/site';
import type { ValueMap } from '@/lib/text/values';
import { findDataFile, saveDataFile } from '../data-file';
import { recordChange, type Actor } from '../record-change';
import { schemaRoot } from './blueprint-files';
import { createConfig, toHandle } from './create-structure';

export const FIRST_QUESTIONS: ValueMap[] = [
  { handle: 'name', field: { type: 'text', required: true, autocomplete: 'name', width: 50 } },
  {
    handle: 'email',
    field: { type: 'text', input_type: 'email', required: true, autocomplete: 'email', width: 50 },
  },
  { handle: 'message', field: { type: 'textarea', required: true } },
];

/** A form that works at once: it asks for a name, an address and a message, and mails them to whoever made it. */
export async function createForm(site: Site, title: string, maker: NonNullable<Actor>): Promise<string> {
  const [handle, root] = [toHandle(title), schemaRoot(site.index)];
  if (site.index.forms.has(handle))
    throw new UserError('There is a form of that name already. Choose another title.');
  await recordChange(site, { actor: maker, commitAs: `Add ${title}` }, async () => {
    await createConfig(site, `${root}forms`, title, maker, {
      email: [{ to: maker.email, reply_to: '{{ email }}' }],
    });
    const blueprint = await findDataFile(site, `${root}blueprints/forms/${handle}`);
    if (!blueprint.version && !site.index.blueprints.has(`forms/${handle}`))
      await saveDataFile(site, blueprint, null, { title, fields: FIRST_QUESTIONS });
    return { outcome: 'saved' };
  });
  return handle;
}
