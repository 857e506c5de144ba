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
