import { createHmac } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { readEnvironment } from '@/lib/config/environment';
import { webhookHandler, webhookSecret } from '@/lib/site/events/webhooks';
import { makeFolder } from '../support/folder';
import { startService } from '../support/mock-service';

test.each([
  ['0123456789abcdef0123456789abcdef', true],
  ['c2VjcmV0IG9mIG91cnM=', true],
  ['not base64: né-pas_du tout', false],
])(
  'with the secret "%s", both the library and a receiver that takes it as typed verify',
  async (secret, isBase64) => {
    const service = await startService();
    const environment = readEnvironment(makeFolder().dir, { LOOSELEAF_WEBHOOK_SECRET: secret });
    const event = { type: 'entry.published', timestamp: '', data: {} };
    await webhookHandler(environment)({ url: service.url, event }, { id: 'job' });
    const [{ raw, headers }] = service.requests;
    const printed = webhookSecret(environment);
    expect([new Webhook(printed).verify(raw, headers), printed === secret]).toEqual([event, isBase64]);
    const asTyped = createHmac('sha256', secret)
      .update(`job.${headers['webhook-timestamp']}.${raw}`)
      .digest('base64');
    expect(headers['webhook-signature'].split(' ')).toEqual([
      `v1,${asTyped}`,
      ...(isBase64 ? [expect.any(String)] : []),
    ]);
  },
);
