// Runs one function of a Vercel build, from the folder that it was unpacked into, as the platform would.
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

const { handler, useWebApi } = require(path.resolve('.vc-config.json'));
const context = {
  waitUntil: (work) => Promise.resolve(work).catch(console.error),
  purge: { dangerouslyDeleteByTag: async (tag) => console.log(`Purged ${tag}`) },
};
globalThis[Symbol.for('@vercel/request-context')] = { get: () => context };
// Next takes a deployment's address to be HTTPS, and the stand-in has no certificate.
const send = fetch;
globalThis.fetch = (address, init) =>
  send(String(address).replace(/^https:(?=\/\/127\.0\.0\.1)/, 'http:'), init);
const launcher = require(path.resolve(handler));

async function callWithRequest({ url, method, headers }, response) {
  const answer = await launcher(new Request(`http://${headers.host}${url}`, { method, headers }));
  response.writeHead(answer.status, [...answer.headers].flat());
  response.end(Buffer.from(await answer.arrayBuffer()));
}

const server = http.createServer(useWebApi ? callWithRequest : launcher);
server.listen(0, '127.0.0.1', () => console.log(`Local: http://127.0.0.1:${server.address().port}`));
