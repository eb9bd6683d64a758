/** PJL's three layers of settings: factory, user default and current. Each holds only what differs from the last. */
import type { Turn } from '../label/geometry.js';
import type { Model, Stock } from '../label/model.js';
import type { JobSettings } from '../label/settings.js';
import { SYMBOL_SETS } from '../text/symbol-sets.js';
import type { Value } from './domain.js';
import { factoryOf, findVariable, ORIENTATIONS } from './variables.js';

type Layer = ReadonlyMap<string, Value>;

/** A printer's factory values and user defaults. */
export class Defaults {
  /** Replaced, never changed, so that a job can keep the defaults that it began with at no cost. */
  user: Layer = new Map();
  revision = 0;

  constructor(
    private readonly model: Model,
    private readonly stock?: Stock,
  ) {}

  get(name: string, user = this.user): Value {
    return user.get(name) ?? this.factory(name);
  }

  set(name: string, value: Value): void {
    if (this.user.get(name) !== value) this.replace(new Map(this.user).set(name, value));
  }

  replace(user: Layer): void {
    this.user = user;
    this.revision++;
  }

  private factory(name: string): Value {
    if (this.stock && name === 'PAPERWIDTH') return this.stock.width;
    if (this.stock && name === 'PAPERLENGTH') return this.stock.length;
    return factoryOf(findVariable(name)!, this.model);
  }
}

/** The current values of one stream. */
export class Environment {
  private base: Layer;
  private readonly changed = new Map<string, Value>();
  private resolved?: JobSettings;

  constructor(private readonly defaults: Defaults) {
    this.base = defaults.user;
  }

  get(name: string): Value {
    return this.changed.get(name) ?? this.defaults.get(name, this.base);
  }

  /** Like `get`, but a new default counts at once and not only from the next reset. */
  latest(name: string): Value {
    return this.changed.get(name) ?? this.defaults.get(name);
  }

  set(name: string, value: Value): void {
    this.changed.set(name, value);
    this.resolved = undefined;
  }

  /** A reset condition: the user defaults become current. */
  reset(): void {
    if (this.changed.size === 0 && this.base === this.defaults.user) return;
    this.base = this.defaults.user;
    this.changed.clear();
    this.resolved = undefined;
  }

  get settings(): JobSettings {
    return (this.resolved ??= this.resolve());
  }

  private resolve(): JobSettings {
    const number = (name: string) => this.get(name) as number;
    const symbolSet = this.get('SYMSET');
    return {
      width: number('PAPERWIDTH'),
      length: number('PAPERLENGTH'),
      resolution: number('RESOLUTION'),
      offsetX: number('HORIZONTALOFFSET'),
      offsetY: number('VERTICALOFFSET'),
      adjustX: number('HORIZONTALADJ'),
      adjustY: number('VERTICALADJ'),
      orientation: ORIENTATIONS.indexOf(this.get('ORIENTATION') as string) as Turn,
      copies: number('COPIES'),
      opaqueRasters: this.get('RASTERMODE') === 'OPAQUE',
      fontNumber: number('FONTNUMBER'),
      pitch: number('PITCH'),
      points: number('PTSIZE'),
      symbolSet: SYMBOL_SETS.find((set) => set.pjl === symbolSet)!.id,
    };
  }
}
