import fs from 'node:fs';
import path from 'node:path';
import { stringify } from 'yaml';
import { NAMELESS } from '@/lib/accounts/members/member-profile';
import { hashPassword } from '@/lib/accounts/passwords';
import { emailFault, normaliseEmail, normaliseLine } from '@/lib/accounts/validation';
import { UserError } from '@/lib/config/user-error';
import { parseFile } from '@/lib/content/edit/edit-file';
import { findFacts } from '@/lib/editing/entry-file';
import { storeSubmission } from '@/lib/forms/submissions';
import { addRevision, revisionsOf } from '@/lib/editing/revisions/record-revisions';
import type { RevisionAction } from '@/lib/editing/revisions/revision-store';
import type { Site } from '@/lib/site/site';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';
import { asBoolean, asMap, asNumber, asText, asTextList, own, type ValueMap } from '@/lib/text/values';
import { importedId, type ImportOptions, type Tally } from './imported';

const KNOWN_HASH = /^\$(2[aby]\$\d\d\$|argon2)/;
const ACTIONS: Record<string, RevisionAction> = {
  publish: 'publish',
  unpublish: 'unpublish',
  working: 'working',
};

interface Found {
  /** Below the folder that was listed, without the extension. */
  name: string;
  data: ValueMap;
}

/** What a Statamic site keeps beside its content. The content itself is served where it is. */
export async function importStatamic(
  site: Site,
  root: string,
  { dryRun, onProgress }: ImportOptions,
  tally: Tally,
): Promise<void> {
  if (!['content', 'users', 'storage'].some((name) => fs.existsSync(path.join(root, name))))
    throw new UserError(
      `${root} is not a Statamic site. Name the folder that holds content/ and users/, or an export file.`,
    );
  const read = (folder: string): Found[] => readFolder(path.join(root, folder), tally);
  const [users, access] = [
    read('users'),
    new Map(read('resources/users').map(({ name, data }) => [name, data])),
  ];
  const names = new Map(users.map(({ name, data }) => [asText(data.id), asText(data.name) ?? name]));
  const steps = [
    ...users.map((user) => () => importUser(site, user, access, dryRun, tally)),
    ...read('storage/forms').map((submission) => () => importSubmission(site, submission, dryRun)),
    ...read('storage/statamic/revisions/collections').map(
      (revision) => () => importRevision(site, revision, names, dryRun),
    ),
  ];
  for (const [rank, step] of steps.entries()) {
    tally.add(await step());
    onProgress(rank + 1, steps.length);
  }
}

function readFolder(folder: string, tally: Tally): Found[] {
  const files = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return files
    .filter((file) => /\.ya?ml$/.test(file))
    .sort()
    .flatMap((file) => {
      try {
        const { data } = parseFile(fs.readFileSync(path.join(folder, file)), {
          extension: '.yaml',
          layout: 'structured',
        });
        return { name: file.replace(/\.ya?ml$/, '').replaceAll(path.sep, '/'), data };
      } catch (error) {
        tally.warn(`${path.join(folder, file)} was left out: ${messageOf(error)}`);
        return [];
      }
    });
}

/** A super user becomes an admin, and one who could publish an editor. Anyone else with the control panel is an author, and the rest are members. */
async function importUser(
  { database }: Site,
  { name: typed, data }: Found,
  access: Map<string, ValueMap>,
  dryRun: boolean | undefined,
  tally: Tally,
): Promise<string> {
  const email = normaliseEmail(asText(data.email) ?? typed);
  if (emailFault(email)) return 'users left out, whose file is not named by an email address';
  const groups = asTextList(data.groups);
  const roles = [
    ...new Set([
      ...asTextList(data.roles),
      ...groups.flatMap((group) => asTextList(asMap(own(access.get('groups') ?? {}, group)).roles)),
    ]),
  ];
  const permissions = roles.flatMap((role) =>
    asTextList(asMap(own(access.get('roles') ?? {}, role)).permissions),
  );
  const isSuper = asBoolean(data.super) === true || permissions.includes('super');
  const role = isSuper
    ? 'admin'
    : !permissions.includes('access cp')
      ? null
      : permissions.some((permission) => permission.startsWith('publish '))
        ? 'editor'
        : 'author';
  const kind = role ? 'staff' : 'members';
  if (await (role ? database.staff.count({ where: { email } }) : database.member.count({ where: { email } })))
    return `${kind} were there already`;

  const [hash, password] = [asText(data.password_hash) ?? '', asText(data.password)];
  const passwordHash = KNOWN_HASH.test(hash) ? hash : password && (await hashPassword(password));
  if (!passwordHash) tally.warn(`${email} has no password that can be used, and must reset it.`);
  if (data.two_factor_secret) tally.warn(`${email} had an authenticator, which must be set up again.`);
  const person = {
    email,
    passwordHash,
    name:
      normaliseLine(
        asText(data.name) ?? asTextList([data.first_name ?? null, data.last_name ?? null]).join(' '),
      ) || (role ? email : NAMELESS),
  };
  if (!dryRun && role) await database.staff.create({ data: { ...person, role } });
  if (!dryRun && !role)
    await database.member.create({
      data: { ...person, roles: JSON.stringify([...new Set([...roles, ...groups])]) },
    });
  return `${kind} added`;
}

async function importSubmission(
  { database }: Site,
  { name, data }: Found,
  dryRun: boolean | undefined,
): Promise<string> {
  const [form = '', time] = name.split('/');
  const [id, createdAt] = [importedId('submission', name), new Date(Number(time) * 1000)];
  if (Number.isNaN(createdAt.getTime())) return 'submissions left out, whose file is not named by a time';
  if (await database.submission.count({ where: { id } })) return 'submissions were there already';
  if (!dryRun) await storeSubmission(database, { id, form, createdAt, values: data });
  return 'submissions added';
}

/** A working copy comes as the newest revision, from where it can be restored. */
async function importRevision(
  site: Site,
  { name, data }: Found,
  names: Map<string | null, string>,
  dryRun: boolean | undefined,
): Promise<string> {
  const attributes = asMap(data.attributes);
  const id = asText(attributes.id) ?? name.split('/').at(-2) ?? '';
  const facts = await findFacts(site, id);
  if (!facts) return 'revisions left out, whose entry is not in this site';
  const createdAt = new Date((asNumber(data.date) ?? 0) * 1000);
  const { content, ...keys } = asMap(attributes.data);
  const text = `---\n${stringify({ id, ...keys, ...(typeof content === 'object' && { content }) }, { lineWidth: 0 })}---\n${typeof content === 'string' ? content : ''}`;
  const history = await revisionsOf(site).list(id);
  if (
    history.some(
      (revision) => revision.hash === sha256(text) && revision.createdAt.getTime() === createdAt.getTime(),
    )
  )
    return 'revisions were there already';
  const note = {
    action: own(ACTIONS, asText(data.action) ?? '') ?? 'save',
    author: names.get(asText(data.user)) ?? null,
    message: asText(data.message) ?? '',
  };
  if (!dryRun) await addRevision(site, id, { file: facts.file, text }, note, createdAt);
  return 'revisions added';
}
