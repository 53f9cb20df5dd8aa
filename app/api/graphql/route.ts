import { z } from 'zod';
import { BadRequest, readSent } from '@/lib/server/http/read-input';
import { apiRoute } from '@/lib/server/api/api-route';

export const GET = apiRoute(async ({ view, request, query }) => {
  const sent = request.method === 'POST' ? await readSent(request) : query;
  const shape = z.object({
    query: z.string(),
    operationName: z.string().nullish(),
    variables: z.preprocess(fromJson, z.record(z.string(), z.unknown()).nullish()),
  });
  const asked = shape.safeParse(
    sent instanceof FormData || sent instanceof URLSearchParams ? Object.fromEntries(sent) : sent,
  );
  if (!asked.success)
    throw new BadRequest(400, 'Send "query", and "variables" as a JSON object if it has any.');
  const result = await (await import('@/lib/api/graphql')).answerGraphql(view, asked.data);
  return [result, 'data' in result ? 200 : 400];
});
export const POST = GET;
export const OPTIONS = GET;

function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
