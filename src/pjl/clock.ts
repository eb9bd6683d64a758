import type { Domain } from './domain.js';

/** A moment as the printer's clock shows it. */
export interface LocalTime {
  /** Its UTC fields are the local date and time. */
  readonly wall: Date;
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  zoneName(): string;
}

/** Intl abbreviates a zone only in the locales that live in it. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-CA', 'en-AU', 'en-IN', 'en-ZA', 'en-SG', 'en-HK', 'ja-JP'];
export const DAY = 86_400_000;

/** Intl takes tens of milliseconds to start, so UTC does without it and other zones wait until they are read. */
class Zone {
  private offsetFormat?: Intl.DateTimeFormat;
  private readonly names = new Map<number, string>();

  constructor(readonly id: string) {}

  offsetAt(instant: number): number {
    if (this.id === 'UTC') return 0;
    this.offsetFormat ??= new Intl.DateTimeFormat('en-US', { timeZone: this.id, timeZoneName: 'longOffset' });
    const found = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(this.offsetFormat.format(instant));
    if (!found) return 0;
    const [, sign, hours, minutes, seconds = 0] = found;
    return Number(`${sign}1000`) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }

  nameAt(instant: number, offset: number): string {
    if (this.id === 'UTC') return this.id;
    if (!this.names.has(offset)) this.names.set(offset, this.abbreviate(instant));
    return this.names.get(offset)!;
  }

  /** Letters such as EST if any locale has them, else the like of GMT+3. */
  private abbreviate(instant: number): string {
    let first: string | undefined;
    for (const locale of ABBREVIATING_LOCALES) {
      const parts = new Intl.DateTimeFormat(locale, { timeZone: this.id, timeZoneName: 'short' }).formatToParts(
        instant,
      );
      const name = parts.find((part) => part.type === 'timeZoneName')?.value ?? '';
      if (/^[A-Z]+$/.test(name)) return name;
      first ??= name;
    }
    return first ?? '';
  }
}

export const TIME_ZONE: Domain<string> = {
  parse(id) {
    if (id === 'UTC') return id;
    // Only some hosts take an offset such as +05:00, so none may.
    if (!/^[A-Za-z][\w+/-]*$/.test(id)) return undefined;
    try {
      new Intl.DateTimeFormat('en-US', { timeZone: id });
      return id;
    } catch {
      return undefined;
    }
  },
  describe: () => 'an IANA zone such as "America/New_York"',
};

/** Gives a date whose UTC fields are the ones written. */
export const WALL_TIME: Domain<Date> = {
  parse(text) {
    if (!/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(text)) return undefined;
    const iso = `${text.replace(' ', 'T')}.000Z`;
    const wall = new Date(iso);
    // Date would roll 30 February over into March.
    return wall.toJSON() === iso ? wall : undefined;
  },
  describe: () => 'a real date and time as "YYYY-MM-DD hh:mm:ss"',
};

/** What jobs have done to the clock. */
interface ClockSetting {
  /** Milliseconds ahead of the caller's clock. */
  readonly shift: number;
  /** Wins over the caller's zone. */
  readonly timeZone?: string;
}

/** The printer's clock: the caller's, which a job can set forward or back and move to another zone. */
export class Clock {
  setting: ClockSetting = { shift: 0 };
  revision = 0;
  private zone: Zone;

  constructor(
    private readonly now: () => Date,
    private readonly callerZone: string,
  ) {
    this.zone = new Zone(callerZone);
  }

  get timeZone(): string {
    return this.zone.id;
  }

  /** The caller's milliseconds, for intervals: setting the clock does not move them. */
  ticks(): number {
    return this.now().getTime();
  }

  instant(): number {
    return this.ticks() + this.setting.shift;
  }

  local(instant = this.instant()): LocalTime {
    const { zone } = this;
    const offset = zone.offsetAt(instant);
    return { wall: new Date(instant + offset), offset, zoneName: () => zone.nameAt(instant, offset) };
  }

  /** A time that summer time repeats is its first occurrence, and one that it skips counts from before the change. */
  setWallTime(wall: Date): void {
    const local = wall.getTime();
    const offsets = [local - DAY, local + DAY].map((near) => this.zone.offsetAt(near));
    const offset = offsets.find((guess) => this.zone.offsetAt(local - guess) === guess) ?? offsets[0];
    this.set({ ...this.setting, shift: local - offset - this.ticks() });
  }

  set(setting: ClockSetting): void {
    const id = setting.timeZone ?? this.callerZone;
    if (id !== this.zone.id) this.zone = new Zone(id);
    this.setting = setting;
    this.revision++;
  }
}
