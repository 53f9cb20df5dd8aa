import { createHmac } from 'node:crypto';
import * as z from 'zod';
import { isSameSecret } from '@/lib/text/secrets';
import { isWithin, MALFORMED, parseAs, type Provider } from './provider';

const FRESH_MINUTES = 5;

const eventSchema = z.object({
  type: z.string(),
  data: z.object({
    to: z.array(z.string()).default([]),
    bounce: z.object({ type: z.string().nullish(), message: z.string().nullish() }).nullish(),
  }),
});

export const resend: Provider = {
  variable: 'RESEND_WEBHOOK_SECRET',
  key: 'resendSecret',
  read({ headers, body }, secret) {
    const [id, timestamp] = [headers.get('svix-id') ?? '', headers.get('svix-timestamp') ?? ''];
    const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
    const expected = createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64');
    // There are several while a secret is being replaced. A mistyped secret can decode to nothing, which anyone could sign with.
    const signatures = key.length > 0 ? (headers.get('svix-signature') ?? '').split(' ', 10) : [];
    if (!signatures.some((signature) => isSameSecret(signature, `v1,${expected}`)))
      return { outcome: 'unproven', message: 'The signature is wrong. Check RESEND_WEBHOOK_SECRET.' };
    if (!isWithin(FRESH_MINUTES, Number(timestamp) * 1000))
      return { outcome: 'unproven', message: "The signature is too old. Check this server's clock." };
    const event = parseAs(eventSchema, body);
    if (!event) return MALFORMED;
    const { to, bounce } = event.data;
    const isHard = event.type === 'email.bounced' && !/^(transient|temporary)$/i.test(bounce?.type ?? '');
    const kind = event.type === 'email.complained' ? 'complained' : isHard && 'bounced';
    const reports = kind ? to.map((email) => ({ kind, email, reason: bounce?.message }) as const) : [];
    return { outcome: 'read', id, reports };
  },
};
