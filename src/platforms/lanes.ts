/** May be called more than once. */
export type Release = () => void;

/** Lets the updates of one message go out one at a time, in the order that they were ready. */
export class Lanes {
  private readonly lastInLine = new Map<string, Promise<void>>();

  async enter(messageKey: string): Promise<Release> {
    const ahead = this.lastInLine.get(messageKey);
    let finish = (): void => {};
    const finished = new Promise<void>((resolve) => {
      finish = resolve;
    });
    this.lastInLine.set(messageKey, finished);
    await ahead;
    return () => {
      if (this.lastInLine.get(messageKey) === finished) this.lastInLine.delete(messageKey);
      finish();
    };
  }
}
