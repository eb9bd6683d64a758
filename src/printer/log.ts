import type { Diagnostic, Severity, Span } from '../label/diagnostic.js';
import type { Limits } from '../label/limits.js';
import { limitError } from './limits.js';

const FEWEST_OF_A_KIND = 100;

/** One job's diagnostics. A fault that every label repeats is summed up, so that it cannot stop a long job. */
export class Log {
  /** Whether there has been a warning or an error. */
  hasFaults = false;
  private listed = 0;
  private readonly kinds = new Map<string, { count: number; severity: Severity; firstUnlisted: Span }>();
  private readonly mostOfAKind: number;

  constructor(
    private readonly limits: Limits,
    private readonly emit: (diagnostic: Diagnostic) => void,
  ) {
    this.mostOfAKind = Math.max(FEWEST_OF_A_KIND, Math.floor(limits.diagnostics / 10));
  }

  /** `span` is a place in the job as it came. */
  add(severity: Severity, code: string, message: string, { start, end }: Span, label?: number): void {
    this.hasFaults ||= severity !== 'info';
    const kind = this.kinds.get(code) ?? { count: 0, severity, firstUnlisted: { start, end } };
    this.kinds.set(code, kind);
    if (kind.count++ === this.mostOfAKind) kind.firstUnlisted = { start, end };
    if (kind.count > this.mostOfAKind) return;
    if (++this.listed > this.limits.diagnostics) throw limitError(this.limits, 'diagnostics', start);
    this.emit({ severity, code, message, offset: start, length: end - start, ...(label && { label }) });
  }

  finish(): void {
    for (const [code, { count, severity, firstUnlisted }] of this.kinds) {
      if (count <= this.mostOfAKind) continue;
      const { start, end } = firstUnlisted;
      const message = `${count - this.mostOfAKind} more of this kind, from here on, are not listed. Raise the limit "diagnostics" to see them.`;
      this.emit({ severity, code, message, offset: start, length: end - start });
    }
  }
}
