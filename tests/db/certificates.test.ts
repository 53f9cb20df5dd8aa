import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import { beforeAll, expect, test } from 'vitest';
import { openDatabase } from '@/lib/db/open-database';
import { onCleanup } from '../support/cleanup';
import { makeFolder } from '../support/folder';

const PAST_TLS = 'the handshake is over';

let folder, port;
// It speaks as much of PostgreSQL's protocol as it takes to start TLS, and then to refuse.
beforeAll(async () => {
  folder = makeFolder();
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -keyout key.pem -out ca.pem';
  execFileSync('openssl', request.split(' '), { cwd: folder.dir, stdio: 'pipe' });
  const fields = Buffer.from(`SFATAL\0M${PAST_TLS}\0\0`);
  const refusal = Buffer.concat([Buffer.from('E'), Buffer.from([0, 0, 0, fields.length + 4]), fields]);
  const server = net.createServer((socket) =>
    socket.once('data', () => {
      socket.write('S');
      const secure = new tls.TLSSocket(socket, {
        isServer: true,
        key: folder.read('key.pem'),
        cert: folder.read('ca.pem'),
      });
      secure.on('error', () => undefined).once('data', () => secure.end(refusal));
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => void server.close());
  ({ port } = server.address());
});

const faultOf = (query, host = 'localhost') =>
  openDatabase({ provider: 'postgresql', url: `postgresql://user:hush@${host}:${port}/site?${query}` }).catch(
    ({ message }) => message,
  );

test('a private authority is refused with two remedies, and each of them works', async () => {
  expect(await faultOf('sslmode=require')).toMatch(
    /self.signed certificate.*sslrootcert=.*uselibpqcompat=true/,
  );
  expect(await faultOf(`sslmode=require&sslrootcert=${folder.path('ca.pem')}`)).toContain(PAST_TLS);
  expect(await faultOf('sslmode=require&uselibpqcompat=true')).toContain(PAST_TLS);
});

test("an authority's file that is missing is named", async () => {
  expect(await faultOf('sslmode=require&sslrootcert=gone.pem')).toMatch(/gone\.pem.*Check the files/);
});
