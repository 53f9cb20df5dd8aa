import * as z from 'zod';
import { sha256 } from '@/lib/text/hash';
import { hasLogin, MALFORMED, parseAs, WRONG_LOGIN, type Provider } from './provider';

const HARD_BOUNCES = ['HardBounce', 'BadEmailAddress'];

const eventSchema = z.object({
  RecordType: z.string(),
  Type: z.string().nullish(),
  Email: z.string().nullish(),
  Details: z.string().nullish(),
});

export const postmark: Provider = {
  variable: 'POSTMARK_WEBHOOK_LOGIN',
  key: 'postmarkLogin',
  read(webhook, login) {
    if (!hasLogin(webhook, login)) return WRONG_LOGIN;
    const event = parseAs(eventSchema, webhook.body);
    if (!event) return MALFORMED;
    const { RecordType: record, Type: type, Email: email, Details: reason } = event;
    const isHard = record === 'Bounce' && HARD_BOUNCES.includes(type ?? '');
    const kind = record === 'SpamComplaint' ? 'complained' : isHard && 'bounced';
    // Its `ID` has 64 bits, of which a JSON number loses some.
    const id = sha256(webhook.body.toString());
    return { outcome: 'read', id, reports: kind && email ? [{ kind, email, reason }] : [] };
  },
};
