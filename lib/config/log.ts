const SECRET_VARIABLE = /(SECRET|TOKEN|PASSWORD|_KEY)$/;

/** What the server tells its owner: a JSON object a line with `LOOSELEAF_LOG=json` and on Vercel, and else plain lines. */
export const log = {
  info: (message: string): void => console.log(line('info', message)),
  warn: (message: string): void => console.error(line('warn', message)),
  /** Only the stack: the rest of an error may hold the values that caused it. */
  fault: (during: string, error: unknown): void =>
    console.error(
      line('error', during, error instanceof Error ? (error.stack ?? error.message) : String(error)),
    ),
};

/** Control characters go, so that a file or a visitor cannot forge a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** Takes out the passwords in addresses, and the value of every variable that is named like a secret. */
export function withoutSecrets(text: string): string {
  const secrets = Object.entries(process.env).flatMap(([name, value = '']) =>
    SECRET_VARIABLE.test(name) && value.length >= 8 ? value : [],
  );
  return secrets
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), text)
    .replace(/(:\/\/[^\s:/@]*:)[^\s@]+@/g, '$1…@');
}

/** JSON is for logs that are collected and kept, so no link that would sign someone in goes there. */
export function isLogStructured(): boolean {
  return (process.env.LOOSELEAF_LOG ?? (process.env.VERCEL ? 'json' : 'text')) === 'json';
}

function line(level: string, message: string, stack?: string): string {
  const [text, error] = [withoutSecrets(message), stack && withoutSecrets(stack)];
  if (!isLogStructured())
    return printable(text) + (error ? `: ${error.split('\n').map(printable).join('\n  ')}` : '');
  return JSON.stringify({ time: new Date().toISOString(), level, message: text, error }).replace(
    /(token=|\/_preview\/)[\w~-]+/g,
    '$1…',
  );
}
