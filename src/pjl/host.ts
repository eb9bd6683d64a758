import type { Report, Span } from '../label/diagnostic.js';
import type { Refuse } from '../label/limits.js';
import type { Page } from '../label/page.js';

/** What PJL needs from the session that runs it. */
export interface Host {
  report: Report;
  refuse: Refuse;
  reply(bytes: Uint8Array): void;
  deliver(page: Page): void;
  /** Runs the bytes as input, straight after the current line. */
  printFile(job: Uint8Array, span: Span): void;
  /** Makes PCL forget its macros and fonts. */
  restart(): void;
  /** The bytes that PCL keeps as macros, fonts and patterns. */
  storedBytes(): number;
}

/** What follows a PJL line in the input. */
export type Continuation =
  | { next: 'pjl' }
  | { next: 'pcl' }
  | { next: 'foreign'; language: string }
  /** Without `keep` the bytes are skipped unbuffered. `receive` is not called if the input ends early. */
  | { next: 'data'; count: number; keep: boolean; receive(bytes: Uint8Array | undefined): void };

export const skipData = (count: number): Continuation => ({ next: 'data', count, keep: false, receive() {} });
