import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { vi } from 'vitest';
import { onCleanup } from './cleanup';

const asError = (reply) =>
  reply
    ? Object.assign(new Error(String(reply).slice(4) || 'Refused for the test'), {
        responseCode: parseInt(reply),
      })
    : undefined;

/** A real SMTP server on loopback. Set `refuse` to a function that returns a reply code or a whole reply for a recipient, `refuseData` likewise for its message, and `hold` to delay the answer to a message. */
export async function startSmtp() {
  const inbox = { messages: [], refuse: () => null, refuseData: () => null, hold: () => undefined };
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    closeTimeout: 100,
    onRcptTo({ address }, _, done) {
      done(asError(inbox.refuse(address)));
    },
    async onData(stream, { envelope }, done) {
      // A sender that is killed leaves half a message, which no server delivers.
      const message = await simpleParser(stream).catch(() => null);
      if (!message) return done(new Error('The message was cut off'));
      const refusal = asError(inbox.refuseData(envelope.rcptTo[0].address));
      if (refusal) return done(refusal);
      inbox.messages.push({ ...message, recipients: envelope.rcptTo.map(({ address }) => address) });
      await inbox.hold(envelope.rcptTo[0].address);
      done();
    },
  });
  server.on('error', () => undefined);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => new Promise((resolve) => server.close(resolve)));
  return Object.assign(inbox, {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    dropConnections: () => server.connections.forEach((connection) => connection.close()),
    /** Waits for the next message to an address, and takes it out of the inbox. */
    take: (to, subject = /./) =>
      vi.waitFor(() => {
        const at = inbox.messages.findIndex(
          (message) => message.recipients.includes(to) && subject.test(message.subject),
        );
        if (at === -1) throw new Error(`No email to ${to} has come.`);
        const [message] = inbox.messages.splice(at, 1);
        const link = new URL(/https?:\/\/\S+/.exec(message.text)?.[0] ?? 'about:blank');
        return { ...message, link, path: link.pathname + link.search, token: link.searchParams.get('token') };
      }, 15_000),
  });
}
