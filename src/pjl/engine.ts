/** The simulated print engine: its faults, the labels that wait on them, and its meters. */
import type { Page } from '../label/page.js';
import { NO_FAULTS, STOPPAGES, type Faults } from './faults.js';

/** Meters that outlast a restart. Lengths are in inches. */
export const NEW_TOTALS = {
  labels: 0,
  cuts: 0,
  feeds: 0,
  paperLength: 0,
  printedLength: 0,
  lengthSinceCleaning: 0,
  cleanings: 0,
  calibrations: 0,
  dotsChecked: 0,
  reboots: 0,
};
export type Totals = typeof NEW_TOTALS;

/** What a restart forgets. */
const newSession = () => ({
  labels: 0,
  /** Labels printed, and asked for, by the last job; or the cycles of the last test. */
  lastCount: 0,
  lastCopies: 0,
  /** Failed cycles of the last test, or the pins that GPIOREAD found high. */
  errorCount: 0,
  lastTest: 'NONE',
  selfTestMode: false,
  cleaningMode: false,
  outputPins: 0,
  readyMessage: '',
  /** The file that CONFIG LOADLANGUAGE chose for the front panel. */
  language: '',
});

/** A label for the engine, and whom to tell what became of it. */
interface Ticket {
  readonly page: Page;
  settle(printed: boolean): void;
}

/** About what an object costs in memory. */
const OBJECT_BYTES = 128;

function weigh({ items, cuts }: Page): number {
  let bytes = (items.length + 2) * OBJECT_BYTES + cuts.length * 8;
  for (const item of items) {
    if (item.kind === 'raster') bytes += item.records.length;
    if (item.kind === 'text') bytes += item.glyphs.length * 16;
    if (item.kind !== 'barcode') continue;
    for (const mark of item.marks) bytes += OBJECT_BYTES + (mark.kind === 'grid' ? mark.modules.length : 0);
  }
  return bytes;
}

export class Engine {
  totals: Readonly<Totals> = { ...NEW_TOTALS };
  session = newSession();
  revision = 0;
  faults = NO_FAULTS;
  /** Why labels cannot print now. */
  stoppage?: (typeof STOPPAGES)[number];
  held: Ticket[] = [];
  heldBytes = 0;

  setFaults(changes: Partial<Faults>): void {
    const faults = { ...this.faults };
    for (const fault of Object.keys(faults) as (keyof Faults)[]) faults[fault] = changes[fault] ?? faults[fault];
    this.faults = faults;
    this.stoppage = STOPPAGES.find(({ fault }) => faults[fault]);
  }

  /** The stoppage, unless it is only a pause: that still lets the motors run. */
  get breakdown(): Engine['stoppage'] {
    return this.stoppage?.fault === 'paused' ? undefined : this.stoppage;
  }

  count(meter: keyof Totals, amount = 1): void {
    (this.totals as Totals)[meter] += amount;
    this.revision++;
  }

  restoreTotals(totals: Totals): void {
    this.totals = totals;
    this.revision++;
  }

  print(page: Page): void {
    const length = (page.height / page.dpi) * page.copies;
    const totals: Totals = this.totals;
    totals.labels += page.copies;
    totals.cuts += page.cuts.length;
    totals.paperLength += length;
    totals.printedLength += length;
    totals.lengthSinceCleaning += length;
    this.session.labels += page.copies;
    this.revision++;
  }

  /** Returns false, and holds nothing, if the labels held would then take more than `mostBytes`. */
  hold(ticket: Ticket, mostBytes: number): boolean {
    const bytes = this.heldBytes + weigh(ticket.page);
    if (bytes > mostBytes) return false;
    this.heldBytes = bytes;
    this.held.push(ticket);
    return true;
  }

  /** Prints the held labels if nothing stops them any more. */
  release(): Page[] {
    if (this.stoppage || this.held.length === 0) return [];
    return this.takeHeld().map((ticket) => {
      this.print(ticket.page);
      ticket.settle(true);
      return ticket.page;
    });
  }

  /** Drops the held labels, and returns how many they were, with their copies. */
  abort(): number {
    let labels = 0;
    for (const ticket of this.takeHeld()) {
      labels += ticket.page.copies;
      ticket.settle(false);
    }
    return labels;
  }

  /** Faults stay, since a restart loads no paper. */
  restart(): void {
    this.session = newSession();
    this.setFaults({ paused: false });
    this.count('reboots');
  }

  private takeHeld(): Ticket[] {
    const { held } = this;
    this.held = [];
    this.heldBytes = 0;
    return held;
  }
}
