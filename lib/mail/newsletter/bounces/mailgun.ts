import { createHmac } from 'node:crypto';
import * as z from 'zod';
import { isSameSecret } from '@/lib/text/secrets';
import { isWithin, MALFORMED, parseAs, type Provider } from './provider';

const FRESH_MINUTES = 15;

const signatureSchema = z.object({
  signature: z.object({ timestamp: z.coerce.string(), token: z.string(), signature: z.string() }),
});

const eventSchema = z.object({
  'event-data': z.object({
    event: z.string(),
    severity: z.string().nullish(),
    recipient: z.string().nullish(),
    'delivery-status': z.object({ message: z.string().nullish() }).nullish(),
  }),
});

export const mailgun: Provider = {
  variable: 'MAILGUN_WEBHOOK_KEY',
  key: 'mailgunKey',
  read({ body }, key) {
    const { timestamp = '', token = '', signature = '' } = parseAs(signatureSchema, body)?.signature ?? {};
    const signed = timestamp + token;
    if (!isSameSecret(signature, createHmac('sha256', key).update(signed).digest('hex')))
      return { outcome: 'unproven', message: 'The signature is wrong. Check MAILGUN_WEBHOOK_KEY.' };
    if (!isWithin(FRESH_MINUTES, Number(timestamp) * 1000))
      return { outcome: 'unproven', message: "The signature is too old. Check this server's clock." };
    const data = parseAs(eventSchema, body)?.['event-data'];
    if (!data) return MALFORMED;
    const { event, severity, recipient: email } = data;
    const kind = event === 'complained' ? event : event === 'failed' && severity === 'permanent' && 'bounced';
    return {
      outcome: 'read',
      // The signature does not cover the event, so it works once, whatever it came with and however it is split.
      id: signed,
      refusesRepeat: true,
      reports: kind && email ? [{ kind, email, reason: data['delivery-status']?.message }] : [],
    };
  },
};
