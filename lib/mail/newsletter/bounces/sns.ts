import { createVerify } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import * as z from 'zod';

export const envelopeSchema = z.object({
  Type: z.string(),
  MessageId: z.string(),
  TopicArn: z.string(),
  Message: z.string(),
  Timestamp: z.string(),
  Subject: z.string().nullish(),
  SubscribeURL: z.string().optional(),
  Token: z.string().optional(),
  SignatureVersion: z.enum(['1', '2']).optional(),
  Signature: z.string().optional(),
  SigningCertURL: z.string().optional(),
});

export type Envelope = z.output<typeof envelopeSchema>;
export type Fetch = (url: URL, init: RequestInit) => Promise<Response>;

const SIGNED_IN_NOTIFICATION = ['Message', 'MessageId', 'Subject', 'Timestamp', 'TopicArn', 'Type'] as const;
const SIGNED_IN_CONFIRMATION = [
  ...(['Message', 'MessageId', 'SubscribeURL'] as const),
  ...(['Timestamp', 'Token', 'TopicArn', 'Type'] as const),
];
const TIMEOUT_MS = 10_000;

/** Amazon's notification service, for envelopes whose topic is known to be ours. Each method rejects where it cannot be reached. */
export class Sns {
  private readonly certificates = new LRUCache<string, string>({
    max: 20,
    fetchMethod: (address) => this.get(new URL(address)),
  });

  constructor(private readonly request: Fetch) {}

  async hasSigned(envelope: Envelope): Promise<boolean> {
    const { Signature: signature, SignatureVersion: version } = envelope;
    const url = addressAtSns(envelope.SigningCertURL, envelope.TopicArn);
    if (!signature || !version || !url || !/^\/[\w-]+\.pem$/.test(url.pathname)) return false;
    const certificate = await this.certificates.forceFetch(url.origin + url.pathname);
    const names = envelope.Type === 'Notification' ? SIGNED_IN_NOTIFICATION : SIGNED_IN_CONFIRMATION;
    return createVerify(version === '1' ? 'sha1' : 'sha256')
      .update(names.map((name) => (envelope[name] == null ? '' : `${name}\n${envelope[name]}\n`)).join(''))
      .verify(certificate, signature, 'base64');
  }

  /** False where the envelope's link does not lead to SNS. */
  async confirm({ SubscribeURL, TopicArn }: Envelope): Promise<boolean> {
    const url = addressAtSns(SubscribeURL, TopicArn);
    if (url) await this.get(url);
    return url !== null;
  }

  private async get(url: URL): Promise<string> {
    const response = await this.request(url, { redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    return response.text();
  }
}

/** Only the host of the topic's own region. A looser pattern would admit anybody's S3 bucket named "sns". */
function addressAtSns(address: string | undefined, topic: string): URL | null {
  const [, partition, , region] = topic.split(':');
  const origin = `https://sns.${region}.amazonaws.com${partition === 'aws-cn' ? '.cn' : ''}`;
  const url = address && URL.canParse(address) ? new URL(address) : null;
  return url?.href.startsWith(`${origin}/`) ? url : null;
}
