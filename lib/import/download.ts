import dns from 'node:dns';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { describeSize } from '@/lib/content/blueprints/upload-rules';

const MOST_REDIRECTS = 5;

export interface DownloadLimits {
  maxBytes: number;
  seconds: number;
  allowsPrivate: boolean;
  /** The system's, unless one is given. */
  resolve?: (host: string) => Promise<dns.LookupAddress[]>;
}

export function isPublicAddress(address: string): boolean {
  return ipaddr.process(address).range() === 'unicast';
}

/** An export is someone else's text, so it must not make this machine ask its own network. Each hop is checked as it connects. */
export async function download(
  address: string,
  {
    maxBytes,
    seconds,
    allowsPrivate,
    resolve = (host) => dns.promises.lookup(host, { all: true }),
  }: DownloadLimits,
): Promise<Buffer> {
  const refuseIfPrivate = (ip: string): void => {
    if (!allowsPrivate && !isPublicAddress(ip))
      throw new Error('it is on a private address; allow that with --allow-private-addresses');
  };
  const lookup: LookupFunction = (host, { all }, done) =>
    void resolve(host)
      .then((found) => {
        for (const { address: ip } of found) refuseIfPrivate(ip);
        return all ? done(null, found) : done(null, found[0]?.address ?? '', found[0]?.family);
      })
      .catch((error: Error) => done(error, ''));
  const signal = AbortSignal.timeout(seconds * 1000);

  try {
    for (let [url, hops] = [new URL(address), 0]; hops <= MOST_REDIRECTS; hops++) {
      if (!/^https?:$/.test(url.protocol)) throw new Error('it is not a web address');
      // Node looks up only names.
      const host = url.hostname.replace(/^\[|\]$/g, '');
      if (isIP(host)) refuseIfPrivate(host);
      const request = (url.protocol === 'https:' ? https : http).get(url, {
        lookup,
        signal,
        agent: false,
        headers: { 'User-Agent': 'Looseleaf' },
      });
      const [response] = (await once(
        request.on('error', () => undefined),
        'response',
      )) as [http.IncomingMessage];
      if (response.statusCode === 200) return await readUpTo(response, maxBytes);
      response.destroy();
      if (!response.headers.location) throw new Error(`its server answered ${response.statusCode}`);
      url = new URL(response.headers.location, url);
    }
  } catch (error) {
    throw signal.aborted ? new Error(`it took more than ${seconds} s`) : error;
  }
  throw new Error('it redirects too often');
}

async function readUpTo(response: http.IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw new Error(`it is larger than ${describeSize(maxBytes)}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
