import { formRoute } from '@/lib/server/forms/form-route';

export const GET = formRoute(async ({ context }, form) =>
  Response.json(await (await import('@/lib/forms/captcha')).makeChallenge(context, form.handle)),
);
