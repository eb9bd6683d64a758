/** The guide's internal variables: the counters and dates that PCL prints by their IDs. */
import type { Clock } from './clock.js';
import { formatDate } from './date-format.js';

/** Big integers, because a serial number may have more digits than a double holds. */
export interface Counter {
  readonly kind: 'INCREMENT';
  value: bigint;
  /** How often it has been printed, by which a server tells whether another job has used it. */
  reads: number;
  readonly step: bigint;
  readonly min: bigint;
  readonly max: bigint;
  readonly fill: string;
  readonly length: number;
  readonly prefix: string;
  readonly suffix: string;
}

export interface Stamp {
  readonly kind: 'DATETIME';
  readonly format: string;
  /** Seconds. */
  readonly offset: number;
}

export type Field = Counter | Stamp;

export const MOST_FIELDS = 15;

function formatCounter({ value, fill, length, prefix, suffix }: Counter): string {
  const signFirst = value < 0n && fill === '0';
  const digits = signFirst ? `-${String(-value).padStart(length - 1, fill)}` : String(value).padStart(length, fill);
  return prefix + digits + suffix;
}

export class Fields {
  revision = 0;
  private readonly byId = new Map<number, Field>();

  entries(): [number, Field][] {
    return [...this.byId];
  }

  /** Returns false if there is no room for another. */
  define(id: number, field: Field): boolean {
    if (this.byId.size >= MOST_FIELDS && !this.byId.has(id)) return false;
    this.byId.set(id, field);
    this.revision++;
    return true;
  }

  /** `instant` is asked only for a date. */
  read(id: number, clock: Clock, instant: () => number): string | undefined {
    const field = this.byId.get(id);
    if (field?.kind === 'DATETIME') return formatDate(field.format, clock.local(instant() + field.offset * 1000));
    if (!field) return undefined;
    field.reads++;
    return formatCounter(field);
  }

  step(): void {
    for (const field of this.byId.values()) {
      if (field.kind !== 'INCREMENT') continue;
      const next = field.value + field.step;
      field.value = next > field.max ? field.min : next < field.min ? field.max : next;
      this.revision++;
    }
  }

  clear(): void {
    this.byId.clear();
    this.revision++;
  }
}
