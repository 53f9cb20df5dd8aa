import type { z } from 'zod';
import type { FieldErrors } from '@/lib/content/blueprints/form-schema';
import type { OPERATIONS } from '@/lib/server/admin/operations';
import type { Value } from '@/lib/text/values';

type Operations = typeof OPERATIONS;
export type Name = keyof Operations;
export type InputOf<N extends Name> = z.input<Operations[N]['input']>;
export type OutputOf<N extends Name> = AsJson<
  Exclude<Awaited<ReturnType<Operations[N]['run']>>, Response | { outcome: 'invalid' | 'rate-limited' }>
>;
export type AsJson<T> = T extends Date
  ? string
  : T extends Value
    ? T
    : T extends object
      ? { [Key in keyof T]: AsJson<T[Key]> }
      : T;

const { base = '/admin', site = '' } = document.getElementById('panel')?.dataset ?? {};
export const BASE = base;
export const SITE_TITLE = site;

const UNREACHABLE = 'The server cannot be reached. Check your connection, and try again.';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly errors: FieldErrors = {},
  ) {
    super(message);
  }
}

let logInAgain = (): Promise<void> => Promise.reject(new ApiError('Log in first.'));

/** When a session has expired, a request waits for this and is then sent again, so nothing on the screen is lost. */
export function onExpiredSession(handler: () => Promise<void>): void {
  logInAgain = handler;
}

export function addressOf<N extends Name>(name: N, input: InputOf<N>): string {
  return `${BASE}/api/${name}?${new URLSearchParams({ input: JSON.stringify(input) })}`;
}

export async function call<N extends Name>(name: N, input: InputOf<N>): Promise<OutputOf<N>> {
  return (await post(`/api/${name}`, input)).json();
}

/** A conflict is an answer like any other. Every other failure throws. */
export function post(path: string, input: object): Promise<Response> {
  const headers = { Accept: 'application/json', 'Content-Type': 'application/json' };
  return send(() => fetch(BASE + path, { method: 'POST', headers, body: JSON.stringify(input) }));
}

export async function sendFile<N extends Name>(
  name: N,
  input: InputOf<N>,
  file: Blob,
  onProgress?: (share: number) => void,
): Promise<OutputOf<N>> {
  return (await streamFile(name, input, file, { onProgress })).json();
}

/** `onAnswer` is given all of the answer that has come so far. */
export function streamFile<N extends Name>(
  name: N,
  input: InputOf<N>,
  file: Blob,
  { onProgress, onAnswer }: { onProgress?: (share: number) => void; onAnswer?: (text: string) => void },
): Promise<Response> {
  // `fetch` reports no progress.
  const request = (): Promise<Response> =>
    new Promise((resolve, reject) => {
      const transfer = new XMLHttpRequest();
      transfer.open('POST', addressOf(name, input));
      transfer.setRequestHeader('Accept', 'application/json');
      transfer.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
      transfer.onprogress = () => onAnswer?.(transfer.responseText);
      transfer.onload = () => resolve(new Response(transfer.responseText, { status: transfer.status }));
      transfer.onerror = reject;
      transfer.send(file);
    });
  return send(request);
}

export async function saveDownload<N extends Name>(name: N, input: InputOf<N>): Promise<void> {
  const response = await post(`/api/${name}`, input);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = decodeURIComponent(response.headers.get('Content-Disposition')?.split("''")[1] ?? '');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function send(request: () => Promise<Response>): Promise<Response> {
  const response = await request().catch(() => Promise.reject(new ApiError(UNREACHABLE)));
  if (response.ok || response.status === 409) return response;
  if (response.status === 401) return logInAgain().then(() => send(request));
  const tooLarge =
    response.status === 413 ? 'This is more than the host takes at once. Send less.' : undefined;
  const { error = tooLarge, errors } = (await response.json().catch(() => ({}))) as {
    error?: string;
    errors?: FieldErrors;
  };
  throw new ApiError(error ?? `The server answered ${response.status}. Try again.`, errors);
}
