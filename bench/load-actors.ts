import { setTimeout as delay } from 'node:timers/promises';
import { timed } from './report';
import { fetchPage } from './server';

export const MEMBER_PASSWORD = 'a password for this run';
const GUEST_EVERY_MS = 10;

/** Guests come at a steady rate whether or not the last was answered, so that a stall counts for all who meet it. */
export async function waitsOfGuest(urls: string[], until: Promise<unknown>): Promise<number[]> {
  const waits: Promise<number>[] = [];
  const timer = setInterval(() => {
    const wait = timed(() => fetchPage(urls[waits.length % urls.length] ?? ''));
    wait.catch(() => undefined);
    waits.push(wait);
  }, GUEST_EVERY_MS);
  await until.finally(() => clearInterval(timer));
  return Promise.all(waits);
}

export async function logInMember(origin: string, email: string): Promise<string> {
  const body = new URLSearchParams({ email, password: MEMBER_PASSWORD });
  const response = await fetch(`${origin}/login`, { method: 'POST', body, redirect: 'manual' });
  if (response.status !== 303) throw new Error(`Logging in answered ${response.status}.`);
  return response.headers.getSetCookie()[0]?.split(';')[0] ?? '';
}

async function post<Answer>(url: string, cookie: string, input: object): Promise<Answer> {
  const headers = { cookie, 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(input) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response.json() as Promise<Answer>;
}

export function askPanel<Answer>(
  origin: string,
  cookie: string,
  name: string,
  input: object,
): Promise<Answer> {
  return post(`${origin}/admin/api/${name}`, cookie, input);
}

/** People who use the site for some seconds. */
export class Actors {
  readonly ended: Promise<void>;
  private readonly endsAt: number;
  private readonly running: Promise<void>[] = [];
  private readonly counts = { done: 0, failed: 0 };

  constructor(seconds: number) {
    this.endsAt = Date.now() + seconds * 1000;
    this.ended = delay(seconds * 1000);
  }

  /** Reads a page each second, and every tenth time comments instead. */
  member(origin: string, cookie: string, pages: string[]): void {
    const rank = this.running.length;
    this.repeat(1000, (turn) =>
      (turn + rank) % 10 === 0
        ? post(`${origin}/api/comments`, cookie, {
            entry: 'discussed',
            body: `Comment ${turn} of reader ${rank}`,
          })
        : fetchPage(pages[(turn + rank) % pages.length] ?? '', { cookie }),
    );
  }

  /** Saves a working copy every two seconds. */
  editor(origin: string, cookie: string): void {
    const id = 'edited';
    this.repeat(2000, async (turn) => {
      const { version, values } = await askPanel<{ version: string; values: object }>(
        origin,
        cookie,
        'entries/open',
        { id },
      );
      await askPanel(origin, cookie, 'entries/save', {
        id,
        version,
        values: { ...values, title: `Edit ${turn}` },
      });
    });
  }

  async outcome(): Promise<{ done: number; failed: number }> {
    await Promise.all(this.running);
    return this.counts;
  }

  private repeat(everyMs: number, act: (turn: number) => Promise<unknown>): void {
    const run = async (startMs: number): Promise<void> => {
      await delay(startMs);
      for (let turn = 0; Date.now() < this.endsAt; turn++) {
        const acting = act(turn).catch((error: unknown) => {
          this.counts.failed++;
          console.error(error);
        });
        await Promise.all([acting, delay(everyMs)]);
        this.counts.done++;
      }
    };
    this.running.push(run(this.running.length * 97));
  }
}
