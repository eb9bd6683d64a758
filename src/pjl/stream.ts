import type { Device } from './device.js';
import { Environment } from './environment.js';
import type { Host } from './host.js';
import { Jobs } from './jobs.js';
import { Replies } from './replies.js';

/** All that PJL commands act on: the printer, and what lasts only as long as one stream of input. */
export class Stream {
  readonly environment: Environment;
  readonly replies: Replies;
  readonly jobs: Jobs;
  /** Pages of the printer's own reports that are yet to be ejected. They use up no serial numbers. */
  reportPages = 0;

  constructor(
    readonly device: Device,
    readonly host: Host,
  ) {
    this.environment = new Environment(device.defaults);
    this.replies = new Replies(device, host);
    this.jobs = new Jobs(device, host, this.environment, this.replies);
  }
}
