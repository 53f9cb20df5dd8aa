import { SYSTEM } from '@/lib/site/access/viewer';
import { audit } from '@/lib/accounts/staff/audit-log';
import { can, type StaffProfile } from '@/lib/accounts/staff/roles';
import { isUserError } from '@/lib/config/user-error';
import { Denied } from '@/lib/editing/panel/admin-context';
import { MAX_NESTING } from '@/lib/text/parsed-map';
import { isMap, own } from '@/lib/text/values';
import { isRefusal, refusedAsJson } from '../http/handlers';
import { BadRequest, readBody } from '../http/read-input';
import type { PersonalVisit } from '../http/visit';
import type { Operation } from './operation';
import { OPERATIONS } from './operations';

/** Twice the largest content file, since JSON escapes some of it. */
const MAX_INPUT_BYTES = 8 * 2 ** 20;

/** A draft saves itself every few seconds, and its history says who wrote. */
const NOT_LOGGED = ['conflict', 'unchanged', 'autosaved'];

/** The one way into every operation, so that none can skip the check of its role or the audit log. */
export async function runOperation(
  visit: PersonalVisit,
  staff: StaffProfile | null,
  name: string,
): Promise<Response> {
  const fail = (status: number, error: string): Response => Response.json({ error }, { status });
  const operation = own<Operation>(OPERATIONS, name);
  if (!staff) return fail(401, 'Log in as staff first.');
  if (!operation) return fail(404, 'There is no such operation.');
  if (!can(staff, operation.needs)) return fail(403, `As ${staff.role} you may not do this. Ask an admin.`);
  if (operation.kind !== 'read' && visit.request.method !== 'POST') return fail(405, 'Send this as a POST.');

  try {
    if (operation.kind !== 'read') visit.runtime.site.refuseInPreview();
    const input = operation.input.safeParse(await readJson(visit, operation));
    if (!input.success) {
      const errors = Object.fromEntries(
        input.error.issues.map(({ path, message }) => [path.join('.'), message]),
      );
      return refusedAsJson({ outcome: 'invalid', errors });
    }
    const subjects: string[] = [];
    const { runtime, view, context } = visit;
    const result = await operation.run(
      {
        visit,
        staff,
        context,
        site: runtime.site,
        search: runtime.search,
        view: view.as(SYSTEM),
        about: (subject) => subjects.push(subject),
      },
      input.data,
    );
    const { outcome = 'done' } = isMap(result) ? (result as { outcome?: string }) : {};
    if (isRefusal({ outcome })) return refusedAsJson(result as Parameters<typeof refusedAsJson>[0]);
    if (operation.kind !== 'read' && !NOT_LOGGED.includes(outcome))
      await audit(context, staff.email, name, subjects.join(', '));
    return result instanceof Response
      ? result
      : Response.json(result ?? {}, { status: outcome === 'conflict' ? 409 : 200 });
  } catch (error) {
    if (error instanceof Denied || error instanceof BadRequest) return fail(error.status, error.message);
    if (isUserError(error)) return fail(422, error.message);
    throw error;
  }
}

async function readJson({ request, query }: PersonalVisit, { kind }: Operation): Promise<unknown> {
  const isInBody = request.method === 'POST' && kind !== 'upload';
  const json =
    (isInBody ? (await readBody(request, MAX_INPUT_BYTES)).toString() : query.get('input')) || '{}';
  let input: unknown;
  try {
    input = JSON.parse(json);
  } catch {
    throw new BadRequest(400, 'The input is not JSON.');
  }
  refuseUnstorable(input, 0);
  return input;
}

function refuseUnstorable(value: unknown, depth: number): void {
  if (depth > MAX_NESTING)
    throw new BadRequest(422, `This is nested more than ${MAX_NESTING} levels deep. Flatten it.`);
  if (typeof value === 'string' && /[\0\p{Cs}]/u.test(value))
    throw new BadRequest(
      422,
      'This holds a zero byte or half a character, which no text file can. Paste it again as plain text.',
    );
  if (typeof value === 'object' && value !== null)
    for (const inner of Object.entries(value).flat()) refuseUnstorable(inner, depth + 1);
}
