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

export interface StoredInstallation {
  /** Encrypted by the caller: the database never sees a token. */
  readonly sealed: string;
  readonly installedAt: Date;
}

/** Slack's OAuth grants, by workspace or organisation id. */
export interface Installations {
  save(id: string, installation: StoredInstallation): Promise<void>;
  find(id: string): Promise<StoredInstallation | undefined>;
  /** Spares a grant made after `moment`, which is a reinstall. */
  removeUpTo(id: string, moment: Date): Promise<void>;
}

export function createInstallations({ slackInstallation: table }: Client): Installations {
  return {
    async save(id, installation) {
      await table.upsert({ where: { id }, create: { id, ...installation }, update: installation });
    },
    async find(id) {
      return (await table.findUnique({ where: { id }, select: { sealed: true, installedAt: true } })) ?? undefined;
    },
    async removeUpTo(id, moment) {
      await table.deleteMany({ where: { id, installedAt: { lte: moment } } });
    },
  };
}
