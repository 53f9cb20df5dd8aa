import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { onCleanup } from './cleanup';

/** An HTTP server on loopback that records its requests. `answer` returns `{ status, body, headers }`, and may be replaced. */
export async function startService(answer = () => ({})) {
  const service = { requests: [], answer };
  const server = http.createServer(async (incoming, response) => {
    const raw = await text(incoming);
    const url = new URL(incoming.url, 'http://service');
    const request = {
      method: incoming.method,
      path: url.pathname,
      query: url.searchParams,
      headers: incoming.headers,
      raw,
      body: /^[[{]/.test(raw) ? JSON.parse(raw) : undefined,
    };
    service.requests.push(request);
    const { status = 200, body = {}, headers } = await service.answer(request);
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(Buffer.isBuffer(body) ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => {
    server.closeAllConnections();
    server.close();
  });
  return Object.assign(service, { url: `http://127.0.0.1:${server.address().port}` });
}
