import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { SettingRefused } from '../../failure.js';

const CIPHER = 'aes-256-gcm';
const KEY_BYTES = 32;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const FORMAT = 'v1';

/** A separate key for each purpose, from the one setting. */
export function derivedKey(secret: string, purpose: 'installations' | 'oauth-state'): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, 'boxhunt', purpose, KEY_BYTES));
}

/** The text opens only for the same `owner`, so a row copied to another workspace is useless. */
export function encrypt(key: Buffer, owner: string, text: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(owner));
  const encrypted = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
  return [FORMAT, ...[nonce, cipher.getAuthTag(), encrypted].map((part) => part.toString('base64url'))].join('.');
}

export function decrypt(key: Buffer, owner: string, sealed: string): string {
  const [, nonce, tag, encrypted] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'));
  try {
    const decipher = createDecipheriv(CIPHER, key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(tag);
    return Buffer.concat([decipher.update(encrypted), decipher.final()]).toString('utf8');
  } catch {
    throw new SettingRefused('SLACK_ENCRYPTION_KEY does not open a stored token. Restore the old key, or reinstall.');
  }
}
