import { ANONYMOUS } from '@/lib/site/access/viewer';
import { getRuntime } from '@/lib/server/runtime';
import { markPersonal, text } from '@/lib/server/http/responses';

/** Taking a view reads both the index and the database. */
export async function GET(): Promise<Response> {
  try {
    await (await getRuntime()).site.view(ANONYMOUS);
    return markPersonal(text('ok\n', 'text/plain'));
  } catch {
    return markPersonal(text('not ready\n', 'text/plain', 503));
  }
}
