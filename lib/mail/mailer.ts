import fs from 'node:fs';
import path from 'node:path';
import type { SendMailOptions } from 'nodemailer';
import { prepareDataDir } from '@/lib/config/data-dir';
import type { Environment } from '@/lib/config/environment';
import { messageOf } from '@/lib/text/problem';
import { classifyFailure, type Failure, type SmtpError } from './classify-failure';
import type { QueuedMail } from './queue-mail';

const TIMEOUTS = { connectionTimeout: '15000', greetingTimeout: '15000', socketTimeout: '60000' };

export interface Message extends Omit<QueuedMail, 'link'> {
  /** The same on every attempt, which lets a mail program drop a second copy. */
  id: string;
  headers: Record<string, string>;
  /** What it is called in the data folder, where there is no mail server. */
  fileName: string;
}

export type Fate = { outcome: 'sent'; file?: string } | { outcome: Failure; reason: string };

export interface Mailer {
  send(message: Message): Promise<Fate>;
  close(): void;
}

/** Sends over SMTP, or without it writes each message into the data folder. */
export async function openMailer({ smtpUrl, dataDir }: Environment, connections = 1): Promise<Mailer> {
  const { createTransport } = await import('nodemailer');
  if (!smtpUrl) {
    const composer = createTransport({ streamTransport: true, buffer: true });
    const send = async (message: Message): Promise<Fate> => {
      const file = mailFile(dataDir, message.fileName);
      prepareDataDir(dataDir);
      await fs.promises.mkdir(path.dirname(file), { recursive: true });
      await fs.promises.writeFile(file, (await composer.sendMail(toOptions(message))).message, {
        mode: 0o600,
        flush: true,
      });
      return { outcome: 'sent', file };
    };
    return {
      send: (message) =>
        send(message).catch((error: unknown) => ({ outcome: 'later', reason: messageOf(error) })),
      close: () => undefined,
    };
  }

  const url = new URL(smtpUrl);
  for (const [name, value] of Object.entries(TIMEOUTS))
    if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  // Left to itself, the pool sends a message again when its connection closes.
  for (const [name, value] of Object.entries({ pool: true, maxConnections: connections, maxRequeues: 0 }))
    url.searchParams.set(name, String(value));
  const transport = createTransport(url.href);
  const begun = new Set<unknown>();
  // The pool asks for a message's text only once it has a connection.
  transport.use('stream', ({ message, data }, done) => {
    message.processFunc((stream) => (begun.add(data.messageId), stream));
    done();
  });
  return {
    send: (message) => {
      const options = toOptions(message);
      return transport
        .sendMail(options)
        .then(
          (): Fate => ({ outcome: 'sent' }),
          (error: Error & SmtpError) => ({
            outcome: classifyFailure(error, begun.has(options.messageId)),
            reason: error.responseCode && error.response ? error.response : messageOf(error),
          }),
        )
        .finally(() => begun.delete(options.messageId));
    },
    close: () => transport.close(),
  };
}

export function mailFile(dataDir: string, name: string): string {
  return path.join(dataDir, 'mail', `${name}.eml`);
}

function toOptions({ id, from, to, replyTo, subject, text, html, headers }: Message): SendMailOptions {
  const domain = /@([^>]+)>?$/.exec(typeof from === 'string' ? from : from.address)?.[1];
  // As objects, addresses are not parsed again.
  const whole = (address: string): { name: string; address: string } => ({ name: '', address });
  return {
    from,
    to: whole(to),
    replyTo: replyTo && whole(replyTo),
    subject,
    text,
    html,
    headers,
    messageId: `<${id}@${domain}>`,
  };
}
