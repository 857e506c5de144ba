import { randomBytes } from 'node:crypto';
import type { Client } from './drivers/driver.js';
import { isUniqueViolation } from './errors.js';

/** Made by whichever process first needs it, and the same for all from then on. */
export async function secretNamed(client: Client, id: string): Promise<string> {
  const stored = await client.secret.findUnique({ where: { id } });
  if (stored) return stored.value;
  await client.secret.createMany({ data: { id, value: randomBytes(32).toString('hex') } }).catch((error: unknown) => {
    if (!isUniqueViolation(error)) throw error;
  });
  return secretNamed(client, id);
}
