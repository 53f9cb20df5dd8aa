import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { onCleanup } from './cleanup';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

/** A plain file server: a folder gets a slash and then its index.html, and a query means nothing. Returns its origin. */
export async function serveFiles(root) {
  const server = http.createServer((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://files');
    const asked = path.join(root, decodeURIComponent(pathname));
    const isFolder = fs.statSync(asked, { throwIfNoEntry: false })?.isDirectory();
    if (isFolder && !pathname.endsWith('/'))
      return response.writeHead(301, { location: `${pathname}/${search}` }).end();
    const file = isFolder ? path.join(asked, 'index.html') : asked;
    if (!fs.existsSync(file)) return response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' })
      .end(fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}
