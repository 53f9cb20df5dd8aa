import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { parseCookie } from 'cookie';
import { onCleanup } from '../support/cleanup';
import { Client } from '../support/client';
import { makeFolder } from '../support/folder';
import { startProcess } from '../support/server';
import { makeReadOnly, OTHER_USER } from './unprivileged';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };

/**
 * A stand-in for the platform, after its Build Output API: it follows the routes of a build, serves its static files,
 * and runs each function from only its own files. It caches nothing.
 */
export async function serveOutput(project, env) {
  const output = project.path('.vercel/output');
  const functions = new Map();
  for (const name of fs.readdirSync(path.join(output, 'functions'), { recursive: true })) {
    const dir = name.endsWith('.func') && fs.realpathSync(path.join(output, 'functions', name));
    if (dir && !functions.has(dir)) functions.set(dir, await startFunction(dir, project.dir, env));
  }
  const find = (address) => {
    const name = address === '/' ? '/index' : decodeURIComponent(address);
    const [file, func] = [path.join(output, 'static', name), path.join(output, 'functions', `${name}.func`)];
    if (fs.existsSync(file) && fs.statSync(file).isFile()) return { file };
    return fs.existsSync(func) ? functions.get(fs.realpathSync(func)) : null;
  };
  const phases = phasesOf(JSON.parse(fs.readFileSync(path.join(output, 'config.json'))).routes);

  const server = http.createServer(async (request, response) => {
    const { target, url, status, headers, requestHeaders, body } = await route(request, phases, find);
    if (!target?.port) {
      const type = TYPES[path.extname(target?.file ?? '')];
      response.writeHead(status ?? (target ? 200 : 404), {
        ...(type && { 'content-type': type }),
        ...headers,
      });
      return response.end(body ?? (target && fs.readFileSync(target.file)));
    }
    // A function is told the address that was asked for, with the query and the path that the routes came to.
    const address = request.url.split('?')[0] + url.search;
    const answer = await call(
      target,
      request.method,
      address,
      { ...requestHeaders, 'x-matched-path': url.pathname },
      request,
    );
    answer.pipe(response.writeHead(status ?? answer.statusCode, { ...headers, ...answer.headers }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => void server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const log = () => [...functions.values()].map((started) => started.log()).join('');
  return { origin, log, functionAt: find, client: () => new Client(origin) };
}

async function startFunction(dir, projectDir, env) {
  const [bundle, scratch] = [makeFolder(), makeFolder()];
  const { filePathMap = {}, environment } = JSON.parse(fs.readFileSync(path.join(dir, '.vc-config.json')));
  fs.cpSync(dir, bundle.dir, { recursive: true });
  for (const [name, source] of Object.entries(filePathMap))
    fs.cpSync(path.join(projectDir, source), bundle.path(name), { verbatimSymlinks: true, recursive: true });
  fs.copyFileSync(path.join(import.meta.dirname, 'function-host.mjs'), bundle.path('function-host.mjs'));
  makeReadOnly(bundle);
  fs.chmodSync(scratch.dir, 0o777);
  const started = await startProcess([process.execPath, 'function-host.mjs'], {
    cwd: bundle.dir,
    user: OTHER_USER,
    env: { ...environment, ...env, TMPDIR: scratch.dir },
  });
  return { ...started, bundle };
}

function phasesOf(routes) {
  const phases = { start: [] };
  let current = phases.start;
  for (const rule of routes) {
    if (rule.handle) current = phases[rule.handle] = [];
    else current.push(rule);
  }
  return phases;
}

async function route(request, phases, find) {
  const { host } = request.headers;
  const state = {
    url: new URL(request.url, `http://${host}`),
    headers: {},
    requestHeaders: {
      ...request.headers,
      'x-forwarded-for': '127.0.0.1',
      'x-forwarded-host': host,
      'x-forwarded-proto': 'http',
    },
  };
  for (const phase of ['start', 'filesystem', 'rewrite', 'resource']) {
    for (const rule of phases[phase] ?? []) {
      const fill = match(rule, request.method, state);
      if (!fill) continue;
      if (rule.middlewarePath)
        await runProxy(find(`/${rule.middlewarePath.replace(/^\//, '')}`), request, state);
      for (const [name, value] of Object.entries(rule.headers ?? {}))
        state.headers[name.toLowerCase()] = fill(value);
      if (rule.dest) moveTo(fill(rule.dest), state);
      state.status = rule.status ?? state.status;
      if (state.body || state.headers.location) return state;
      if (rule.check ? find(state.url.pathname) : !rule.continue) break;
    }
    const target = find(state.url.pathname);
    if (target) return { ...state, target };
  }
  return state;
}

/** Null where the rule does not apply. Otherwise a function that fills in what it captured. */
function match({ src, caseSensitive, methods, has = [], missing = [] }, method, { url, requestHeaders }) {
  const found = new RegExp(`^(?:${src})$`, caseSensitive ? '' : 'i').exec(url.pathname);
  if (!found || (methods && !methods.includes(method))) return null;
  const groups = { ...found.groups };
  const holds = ({ type, key, value }) => {
    const actual = {
      header: () => requestHeaders[key.toLowerCase()],
      cookie: () => parseCookie(requestHeaders.cookie ?? '')[key],
      query: () => url.searchParams.get(key) ?? undefined,
      host: () => url.hostname,
    }[type]();
    const matched = actual !== undefined && new RegExp(`^(?:${value ?? '.*'})$`).exec(actual);
    if (matched) Object.assign(groups, matched.groups);
    return matched;
  };
  if (!has.every(holds) || missing.some(holds)) return null;
  return (text) => text.replace(/\$(\d+|[a-z]\w*)/gi, (_, name) => found[name] ?? groups[name] ?? '');
}

function moveTo(address, state) {
  const url = new URL(address, state.url);
  for (const [name, value] of state.url.searchParams)
    if (!url.searchParams.has(name)) url.searchParams.append(name, value);
  state.url = url;
}

async function runProxy(proxy, request, state) {
  // It is told of the body, which is kept for the function.
  const answer = await call(proxy, request.method, request.url, {
    ...state.requestHeaders,
    connection: 'close',
  });
  const { headers, statusCode } = answer;
  const body = Buffer.concat(await answer.toArray());
  const overridden = headers['x-middleware-override-headers']?.split(',');
  if (overridden)
    state.requestHeaders = Object.fromEntries(
      overridden.map((name) => [name, headers[`x-middleware-request-${name}`]]),
    );
  for (const [name, value] of Object.entries(headers))
    if (!/^(x-middleware-|connection|keep-alive|transfer-encoding|content-length|date)/.test(name))
      state.headers[name] = value;
  if (statusCode !== 200) state.status = statusCode;
  if (headers['x-middleware-rewrite']) moveTo(headers['x-middleware-rewrite'], state);
  else if (!headers['x-middleware-next']) Object.assign(state, { body, status: statusCode });
}

async function call({ port }, method, address, headers, body) {
  const sent = http.request({ host: '127.0.0.1', port, method, path: address, headers });
  if (body) body.pipe(sent);
  else sent.end();
  return (await once(sent, 'response'))[0];
}
