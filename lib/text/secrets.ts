import { createCipheriv, createDecipheriv, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

/** 256 random bits, safe in a link or a cookie. */
export function randomToken(): string {
  return randomBytes(32).toString('base64url');
}

/** `purpose` keeps a signature made for one use from being good for another. */
export function sign(secret: string, purpose: string, text: string): Buffer {
  return createHmac('sha256', secret).update(`${purpose}\0${text}`).digest();
}

/** A token that carries a text, which anyone can read and nobody can change, until a time. */
export function seal(secret: string, purpose: string, text: string, until: number): string {
  const claim = `${Buffer.from(text).toString('base64url')}~${until.toString(36)}`;
  return `${claim}~${sign(secret, purpose, claim).toString('base64url', 0, 18)}`;
}

/** Null where the token is not ours, or has expired. */
export function unseal(secret: string, purpose: string, token: string): string | null {
  const [encoded = '', time = ''] = token.split('~');
  const [text, until] = [Buffer.from(encoded, 'base64url').toString(), parseInt(time, 36)];
  return until > Date.now() && isSameSecret(token, seal(secret, purpose, text, until)) ? text : null;
}

/** Takes the same time wherever the two differ. */
export function isSameSecret(a: string, b: string): boolean {
  return timingSafeEqual(sign('', '', a), sign('', '', b));
}

export function encrypt(secret: string, purpose: string, text: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', sign(secret, purpose, 'key'), nonce);
  const encrypted = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64');
}

/** Null where it was encrypted under another secret, or has been changed. */
export function decrypt(secret: string, purpose: string, sealed: string): string | null {
  const bytes = Buffer.from(sealed, 'base64');
  try {
    const decipher = createDecipheriv('aes-256-gcm', sign(secret, purpose, 'key'), bytes.subarray(0, 12), {
      authTagLength: 16,
    });
    decipher.setAuthTag(bytes.subarray(12, 28));
    return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString();
  } catch {
    return null;
  }
}
