import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { RepeatedAnswer } from '@/lib/server/cache/repeated-answer';

const [BODY, HEADERS] = [Buffer.from('Café'), ['content-length', '5', 'x-cache', 'HIT']];
const GET = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n';
const LAST = 'GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n';

/** Sends these requests on one connection, and returns all that comes back until the server closes it. */
async function exchanger(handle) {
  const server = http.createServer(handle).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return (...requests) => {
    const socket = net.connect(server.address().port, '127.0.0.1');
    socket.write(requests.join(''));
    return text(socket);
  };
}

const repeating = () => {
  const answer = new RepeatedAnswer(BODY, HEADERS);
  return exchanger((request, response) => answer.send(request, response));
};

test('it sends the bytes that Node would, and closes the connection when Node would', async () => {
  const [ours, nodes] = [
    await repeating(),
    await exchanger((_, response) => response.writeHead(200, HEADERS).end(BODY)),
  ];
  for (const requests of [
    [GET, GET, GET.replace('GET', 'HEAD'), GET, LAST],
    [GET, GET, 'GET / HTTP/1.0\r\n\r\n'],
    ['GET / HTTP/1.0\r\nConnection: keep-alive\r\n\r\n', GET, LAST],
  ]) {
    const [got, wanted] = [await ours(...requests), await nodes(...requests)].map((bytes) =>
      bytes.replace(/^Date: .*/gm, 'Date'),
    );
    expect(got.match(/200 OK/g)).toHaveLength(requests.length);
    expect(got).toBe(wanted);
  }
});

test('its date moves on', async () => {
  const exchange = await repeating();
  const date = async () => Date.parse(/^Date: (.*)/m.exec(await exchange(GET, LAST))[1]);
  const first = await date();
  await delay(2100);
  expect(await date()).toBeGreaterThan(first);
});
