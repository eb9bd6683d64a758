/** State that flows one way: actions `update` it, and each part of the page redraws when the keys it watches change. */
export class Store<State extends object> {
  private readonly watchers: (() => void)[] = [];

  constructor(private current: State) {}

  get state(): Readonly<State> {
    return this.current;
  }

  update(changes: Partial<State>): void {
    this.current = { ...this.current, ...changes };
    for (const watcher of this.watchers) watcher();
  }

  /** `show` is also called at once. */
  watch(keys: readonly (keyof State)[], show: (state: Readonly<State>) => void): void {
    let shown = this.current;
    this.watchers.push(() => {
      if (keys.some((key) => shown[key] !== this.current[key])) show((shown = this.current));
    });
    show(shown);
  }
}
