import { parseSetCookie } from 'cookie';
import { parse } from 'node-html-parser';

/** Keeps cookies, and follows no redirect by itself. */
export class Client {
  cookies = new Map();

  constructor(origin) {
    this.origin = origin;
  }

  async send(address, { headers, ...init } = {}) {
    const cookie = [...this.cookies]
      .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
      .join('; ');
    const response = await fetch(new URL(address, this.origin), {
      redirect: 'manual',
      ...init,
      headers: { ...(cookie && { cookie }), ...headers },
    });
    for (const { name, value } of response.headers.getSetCookie().map((line) => parseSetCookie(line))) {
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    return {
      ...{
        status: response.status,
        headers: response.headers,
        location: response.headers.get('location'),
        bytes,
        text,
      },
      json: () => JSON.parse(text),
      all: (selector) => parse(text).querySelectorAll(selector),
      one: (selector) => parse(text).querySelector(selector),
    };
  }

  get(address, headers) {
    return this.send(address, { headers });
  }

  /** As a browser sends a form. */
  post(address, fields = {}, headers = {}) {
    return this.send(address, {
      method: 'POST',
      body: new URLSearchParams(fields),
      headers: { origin: this.origin, accept: 'text/html', ...headers },
    });
  }

  postJson(address, fields = {}, method = 'POST') {
    return this.send(address, {
      method,
      body: JSON.stringify(fields),
      headers: { accept: 'application/json', 'content-type': 'application/json' },
    });
  }

  /** An operation of the control panel. */
  call(name, input = {}) {
    return this.postJson(`/admin/api/${name}`, input);
  }

  /** The answer of an operation that must succeed. */
  async ask(name, input) {
    const response = await this.call(name, input);
    if (response.status !== 200) throw new Error(`${name} gave ${response.status}: ${response.text}`);
    return response.json();
  }

  upload(name, input, body) {
    const query = new URLSearchParams({ input: JSON.stringify(input) });
    return this.send(`/admin/api/${name}?${query}`, {
      method: 'POST',
      body,
      headers: { accept: 'application/json' },
    });
  }

  /** Opens an entry and saves it with these values changed. */
  async edit(id, changes) {
    const { version, values } = await this.ask('entries/open', { id });
    return this.ask('entries/save', { id, version, values: { ...values, ...changes } });
  }

  /** An operation on the entry as it is now. */
  async act(name, id, input = {}) {
    const { version } = await this.ask('entries/open', { id });
    return this.ask(name, { id, version, ...input });
  }

  async logIn(email, password) {
    const { status } = await this.post('/login', { email, password });
    if (status !== 303) throw new Error(`Logging in as ${email} gave ${status}.`);
    return this;
  }
}

/** Follows every link and image that the theme itself writes. Returns each page by address. */
export async function crawl(client, starts = ['/']) {
  const pages = new Map();
  const queue = new Set(starts);
  for (const address of queue) {
    const { status, location, headers, text } = await client.get(address);
    pages.set(address, { status, text });
    const document = parse(headers.get('content-type')?.includes('html') ? text : '');
    for (const authored of document.querySelectorAll('.prose')) authored.remove();
    const links = document
      .querySelectorAll('[href], [src]')
      .map((element) => element.getAttribute('href') ?? element.getAttribute('src'));
    for (const link of [location, ...links].filter(Boolean)) {
      const url = new URL(link, new URL(address, client.origin));
      // Every page links to the log-in page with its own address, and one of those is enough.
      if (url.port === new URL(client.origin).port)
        queue.add(url.pathname + (url.searchParams.has('return') ? '' : url.search));
    }
  }
  return pages;
}

export const failures = (pages) =>
  [...pages].filter(([, { status }]) => status >= 400).map(([address, { status }]) => `${status} ${address}`);
