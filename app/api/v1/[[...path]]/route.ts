import { answerRest } from '@/lib/api/rest';
import { apiRoute } from '@/lib/server/api/api-route';

export const GET = apiRoute(async ({ view, query }, { path = [] }) => [
  await answerRest(view, [path].flat(), query),
  200,
]);
export const OPTIONS = GET;
