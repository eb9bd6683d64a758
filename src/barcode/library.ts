/** Code that is loaded when a job first needs it, so that encoding itself never waits. */
export class Library<Code = unknown> {
  private loaded?: Code;
  private loading?: Promise<void>;

  constructor(private readonly fetch: () => Promise<Code>) {}

  /** Returns a promise only while there is something to wait for. A load that fails is tried again by the next call. */
  load(): Promise<void> | undefined {
    if (this.loaded) return undefined;
    return (this.loading ??= this.fetch()
      .then((code) => void (this.loaded = code))
      .finally(() => (this.loading = undefined)));
  }

  get code(): Code {
    if (!this.loaded) throw new Error('A barcode encoder was used before it was loaded.');
    return this.loaded;
  }
}
