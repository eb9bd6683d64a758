import type { Limits } from '../label/limits.js';
import type { Model, Stock } from '../label/model.js';
import type { Page } from '../label/page.js';
import type { FontLibrary } from '../text/library.js';
import { Clock } from './clock.js';
import { loadState, saveState, type DeviceState } from './device-state.js';
import { Disk } from './disk.js';
import { Engine } from './engine.js';
import { Defaults } from './environment.js';
import type { Faults } from './faults.js';
import { Fields } from './fields.js';

export type { DeviceState, Faults };

interface DeviceOptions {
  model: Model;
  /** The label loaded: the factory PAPERWIDTH and PAPERLENGTH. */
  stock?: Stock;
  now: () => Date;
  timeZone: string;
  limits: Limits;
  fonts: FontLibrary;
}

/** What one printer remembers. All its jobs and connections share it. */
export class Device {
  readonly model: Model;
  readonly limits: Limits;
  readonly fonts: FontLibrary;
  readonly defaults: Defaults;
  readonly clock: Clock;
  readonly disk: Disk;
  readonly engine = new Engine();
  readonly fields = new Fields();

  constructor({ model, stock, now, timeZone, limits, fonts }: DeviceOptions) {
    this.model = model;
    this.limits = limits;
    this.fonts = fonts;
    this.defaults = new Defaults(model, stock);
    this.clock = new Clock(now, timeZone);
    this.disk = new Disk(limits.diskBytes, fonts);
  }

  get faults(): Readonly<Faults> {
    return this.engine.faults;
  }

  setFaults(changes: Partial<Faults>): void {
    this.engine.setFaults(changes);
  }

  /** Takes the held labels that may now print. */
  release(): Page[] {
    return this.engine.release();
  }

  /** Idle seconds that end a job; 0 is never. */
  get timeout(): number {
    return this.defaults.get('TIMEOUT') as number;
  }

  get hasMacroFiles(): boolean {
    return this.disk.macroCount > 0;
  }

  /** The file `0:\pcl\macros\ID`: the same array for as long as it is unchanged. */
  macroFile(id: number): Uint8Array | undefined {
    return this.disk.macro(id);
  }

  /** Changes whenever the snapshot would. */
  get revision(): number {
    const { defaults, clock, disk, engine, fields } = this;
    return defaults.revision + clock.revision + disk.revision + engine.revision + fields.revision;
  }

  snapshot(): DeviceState {
    return saveState(this);
  }

  /** Throws, and changes nothing, if the state is not one that `snapshot` could have made. */
  restore(state: unknown): void {
    const before = saveState(this);
    try {
      loadState(this, state);
    } catch (error) {
      loadState(this, before);
      throw error;
    }
  }
}
