import { createHmac } from 'node:crypto';
import { loadSecret } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { errorCode } from '@/lib/config/user-error';
import type { Transaction } from '@/lib/db/database';
import { sign } from '@/lib/text/secrets';
import { PermanentFailure, queueJob, type JobHandler } from '@/lib/db/outbox/outbox';

const ANSWER_SECONDS = 15;
const PREFIX = 'whsec_';

export interface WebhookCall {
  url: string;
  event: { type: string; timestamp: string; data: object };
}

/** In a form that the Standard Webhooks libraries take. Unless one is set, it follows from the site's secret. */
export function webhookSecret(environment: Environment): string {
  const secret = environment.webhookSecret;
  const isBase64 = Buffer.from(secret ?? '', 'base64').toString('base64') === secret;
  if (secret && (secret.startsWith(PREFIX) || isBase64)) return secret;
  return (
    PREFIX +
    (secret ? Buffer.from(secret) : sign(loadSecret(environment), 'webhook', 'key')).toString('base64')
  );
}

/** Those libraries decode a secret even where it has no prefix, and other receivers take it as typed, so it signs both ways. */
function signingKeys(secret: string): Buffer[] {
  return secret.startsWith(PREFIX)
    ? [Buffer.from(secret.slice(PREFIX.length), 'base64')]
    : [Buffer.from(secret), Buffer.from(secret, 'base64')];
}

/** The path and query of a webhook's address are often a secret, so the outbox shows only its host. */
export function queueWebhook(
  transaction: Transaction,
  secret: string,
  url: string,
  type: string,
  data: object,
): Promise<void> {
  const payload: WebhookCall = { url, event: { type, timestamp: new Date().toISOString(), data } };
  return queueJob(transaction, secret, {
    kind: 'webhook',
    recipient: new URL(url).host,
    summary: `Webhook: ${type}`,
    payload,
  });
}

export function webhookHandler(environment: Environment): JobHandler {
  return async (payload, { id }) => {
    const { url, event } = payload as WebhookCall;
    const [body, time, secret] = [
      JSON.stringify(event),
      String(Math.floor(Date.now() / 1000)),
      webhookSecret(environment),
    ];
    const signatures = signingKeys(secret).map(
      (key) => `v1,${createHmac('sha256', key).update(`${id}.${time}.${body}`).digest('base64')}`,
    );
    const response = await fetch(url, {
      ...{ method: 'POST', body, redirect: 'manual', signal: AbortSignal.timeout(ANSWER_SECONDS * 1000) },
      headers: {
        'Content-Type': 'application/json',
        'Webhook-Id': id,
        'Webhook-Timestamp': time,
        'Webhook-Signature': signatures.join(' '),
      },
    }).catch((error: Error) => {
      throw new Error(`It cannot be reached (${errorCode(error.cause) ?? error.name}).`);
    });
    await response.body?.cancel();
    if (!response.ok)
      throw new (response.status === 410 ? PermanentFailure : Error)(`It answered ${response.status}.`);
  };
}
