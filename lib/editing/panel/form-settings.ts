import { can } from '@/lib/accounts/staff/roles';
import type { Field } from '@/lib/content/blueprints/blueprint';
import { tabOf, toFormTabs, type FormTab } from '@/lib/content/blueprints/form-schema';
import { makeField } from '@/lib/content/blueprints/make-field';
import type { SiteForm } from '@/lib/content/forms';
import { changesTo, openDataFile, saveDataFile } from '../data-file';
import { recordChange } from '../record-change';
import { asList, isMap, type ValueMap } from '@/lib/text/values';
import { Denied, type AdminContext } from './admin-context';

const FIELD_HINT = 'It may hold an answer, such as {{ name }} or {{ email }}.';

export function formNamed({ view }: AdminContext, handle: string): SiteForm {
  const form = view.index.forms.get(handle);
  if (!form) throw new Denied(404, `There is no form "${handle}". Its file may have a fault.`);
  return form;
}

export async function openFormSettings(
  admin: AdminContext,
  handle: string,
): Promise<{
  title: string;
  version: string | null;
  values: ValueMap;
  inherited: ValueMap;
  tabs: FormTab[];
}> {
  const { title, file } = formNamed(admin, handle);
  const { version, values } = await openDataFile(admin.site, file);
  return {
    title: `Settings of ${title}`,
    version,
    values: withMailList(values),
    inherited: {},
    tabs: toFormTabs([tabOf('main', 'Main', settingFields(admin))]),
  };
}

export function saveFormSettings(
  admin: AdminContext,
  handle: string,
  version: string | null,
  values: ValueMap,
): Promise<unknown> {
  const { site, staff } = admin;
  const { title, file } = formNamed(admin, handle);
  return recordChange(site, { actor: staff, commitAs: `Update the form ${title}` }, async () => {
    const opened = await openDataFile(site, file);
    const changes = changesTo(withMailList(opened.values), values);
    // It makes the server call an address, which may be inside its own network.
    if (Object.keys(changes).some((key) => key.toLowerCase() === 'webhook') && !can(staff, 'manage'))
      throw new Denied(403, 'Only an admin can change the webhook.');
    return saveDataFile(site, opened, version, changes);
  });
}

/** A file may give one mail without a list around it. */
function withMailList(values: ValueMap): ValueMap {
  return values.email
    ? { ...values, email: asList(values.email).map((mail) => (isMap(mail) ? mail : { to: mail })) }
    : values;
}

function settingFields({ staff }: AdminContext): Field[] {
  const mail = [
    makeField('to', 'text', {
      instructions: 'Addresses with commas between, or a field such as {{ email }}.',
      width: 50,
    }),
    makeField('reply_to', 'text', { display: 'Replies go to', instructions: FIELD_HINT, width: 50 }),
    makeField('subject', 'text', { instructions: FIELD_HINT }),
    makeField('message', 'textarea', { instructions: 'Leave this empty to send all the answers.' }),
  ];
  return [
    makeField('title', 'text', { required: true, width: 50 }),
    makeField('button', 'text', { display: 'Its button says', placeholder: 'Send', width: 50 }),
    makeField('success', 'text', { display: 'Afterwards, say', width: 50 }),
    makeField('redirect', 'text', { display: 'Or go to', placeholder: '/thanks', width: 50 }),
    { ...makeField('email', 'grid', { display: 'Email', add_row: 'Add an email' }), fields: mail },
    makeField('store', 'toggle', { display: 'Keep submissions', default: true }),
    makeField('retention_days', 'integer', {
      display: 'Delete them after this many days',
      placeholder: 'As the site says',
    }),
    makeField('captcha', 'toggle', { display: 'Check for robots, which needs JavaScript' }),
    ...(can(staff, 'manage')
      ? [
          makeField('webhook', 'text', {
            display: 'Also post each submission to',
            placeholder: 'https://…',
            instructions: '"looseleaf jobs webhook-secret" prints the secret that signs it.',
          }),
        ]
      : []),
  ];
}
