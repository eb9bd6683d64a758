import type { ServerResponse } from 'node:http';
import type { Faults, TrayEvent } from '../../../http/tray.js';
import { COMMON_HEADERS } from './exchange.js';
import type { JobTray } from './tray.js';

const GATHER_MILLISECONDS = 40;
/** Proxies close a stream that is silent. */
const HEARTBEAT_MILLISECONDS = 15_000;

/** What a page was last told. */
interface Watcher {
  readonly response: ServerResponse;
  revisions: Map<number, number>;
  faults: Faults;
}

const write = (response: ServerResponse, event: TrayEvent): unknown =>
  response.write(`data: ${JSON.stringify(event)}\n\n`);

/** Tells each open page how the tray differs from what it knows. Nothing queues for a page that reads slowly. */
export class TrayEvents {
  private readonly watchers = new Set<Watcher>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly tray: JobTray,
    private readonly faults: () => Faults,
  ) {}

  watch(response: ServerResponse): void {
    const watcher = { response, revisions: this.revisions(), faults: this.faults() };
    const heartbeat = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), HEARTBEAT_MILLISECONDS);
    this.watchers.add(watcher);
    response.setTimeout(0).on('drain', () => this.changed());
    response.on('close', () => {
      clearInterval(heartbeat);
      this.watchers.delete(watcher);
    });
    response.writeHead(200, { ...COMMON_HEADERS, 'content-type': 'text/event-stream' });
    if (response.req.method === 'HEAD') response.end();
    else write(response, { type: 'tray', jobs: this.tray.jobs, faults: watcher.faults });
  }

  changed(): void {
    if (this.watchers.size > 0) this.timer ??= setTimeout(() => this.flush(), GATHER_MILLISECONDS);
  }

  close(): void {
    this.flush();
    for (const { response } of this.watchers) response.socket?.destroySoon();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const watcher of this.watchers) if (!watcher.response.writableNeedDrain) this.catchUp(watcher);
  }

  private catchUp(watcher: Watcher): void {
    const { response, revisions } = watcher;
    const { kept } = this.tray;
    const faults = this.faults();
    const ids = [...revisions.keys()].filter((id) => !kept.has(id));
    if (ids.length > 0) write(response, { type: 'removed', ids });
    for (const [id, { job, revision }] of kept)
      if (revisions.get(id) !== revision) write(response, { type: 'job', job });
    if (faults !== watcher.faults) write(response, { type: 'faults', faults });
    Object.assign(watcher, { revisions: this.revisions(), faults });
  }

  private revisions(): Map<number, number> {
    return new Map([...this.tray.kept].map(([id, { revision }]) => [id, revision]));
  }
}
