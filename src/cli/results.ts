import { loadSettings } from '../config/settings.js';
import { roundCsv, roundNamed } from '../features/round/csv.js';
import { openBoxhunt } from '../server/wiring.js';

export async function printResults(id: string, form: { decimalComma?: boolean }): Promise<void> {
  const { services, close } = await openBoxhunt({ databaseUrl: loadSettings().databaseUrl, onError: console.error });
  try {
    process.stdout.write(await roundCsv(services, await roundNamed(services, id), form));
  } finally {
    await close();
  }
}
