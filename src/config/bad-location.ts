/** DATABASE_URL cannot be read. `problem` follows that name, and never quotes a secret. */
export class BadLocation extends Error {
  constructor(readonly problem: string) {
    super(`DATABASE_URL ${problem}`);
  }
}
