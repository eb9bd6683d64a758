import type { Report, Severity, Span } from '../label/diagnostic.js';
import type { Tile } from '../label/ink.js';
import type { Limits } from '../label/limits.js';
import type { Model } from '../label/model.js';
import type { Item, Page } from '../label/page.js';
import type { JobSettings } from '../label/settings.js';
import { blankCommand, type Command, notationOf } from '../scan/command.js';
import type { Face } from '../text/face.js';
import type { FontLibrary } from '../text/library.js';
import { defaultEnvironment, type Environment } from './environment.js';
import type { Recording } from './macro-recording.js';
import type { Overhang } from './overhang.js';
import type { OpenRaster } from './raster-rows.js';
import { type Point, type Sheet, sheetFor } from './sheet.js';
import { type Macro, type Memory, Store } from './store.js';

/** What PCL needs of the printer around it. */
export interface PclHost {
  readonly model: Model;
  /** The print head, if the caller chose one. */
  readonly dpi: number | undefined;
  readonly limits: Limits;
  readonly fonts: FontLibrary;
  readonly permanent: Memory;
  readonly temporary: Memory;
  readonly report: Report;
  settings(): JobSettings;
  hasMacroFiles(): boolean;
  refuseAt(limit: keyof Limits, span: Span): never;
  /** For before slow work: refuses if the job's time is up. */
  checkTime(span: Span): void;
  /** Counts work that a macro does, and refuses when there has been too much. */
  spend(work: number, span: Span): void;
  readVariable(id: number): string | undefined;
  macroFile(id: number): Uint8Array | undefined;
  eject(page: Page, span: Span): void;
}

/** Past this many, the faults told are forgotten: better to tell one again than to miss a new one. */
const MOST_SUBJECTS = 10_000;

/** The state of one job's PCL. The files of each family of commands act on it. */
export class Pcl {
  sheet: Sheet;
  env: Environment;
  /** The command in hand. */
  command: Command = blankCommand();

  /** The cursor, in 1/7200 in from the corner of the logical page. */
  x = 0;
  y = 0;
  /** How far past the logical page the job asked the cursor to be. */
  excessX = 0;
  excessY = 0;
  /** Until it moves, the cursor follows changes to the home position. */
  moved = false;
  /** Positions on the label, in the axes that were in force. */
  cursorStack: (Point & Pick<Environment, 'axes'>)[] = [];
  /** What a backspace goes back by, and whether the next character is centred over it. */
  lastAdvance: number | undefined = undefined;
  overstrike = false;
  /** Where in the job the last line that ended in LF alone did so. */
  bareLineFeedEnd = -1;

  items: Item[] = [];
  /** Whether a reset would eject this label; a mark that misses it counts too. */
  marked = false;
  overhang: Overhang | undefined = undefined;
  /** What the label in hand has used of its limits. */
  itemCount = 0;
  rasterBytes = 0;
  raster: OpenRaster | undefined = undefined;

  readonly macros: Store<Macro>;
  readonly patterns: Store<Tile>;
  readonly softFonts: Store<Face>;
  /** Tells this job's macros from others' without keeping the job in memory. */
  identity = {};
  /** Whether the job has sent a macro, font or pattern. */
  hasDownloaded = false;
  recording: Recording | undefined = undefined;
  macroDepth = 0;
  overlayId: number | undefined = undefined;
  inOverlay = false;
  inHpgl = false;

  private readonly reported = new Set<string>();

  /** `execute` runs one command, as macros need to. */
  constructor(
    readonly host: PclHost,
    readonly execute: (command: Command) => void,
  ) {
    const { permanent, temporary } = host;
    const settings = host.settings();
    this.sheet = sheetFor(settings, host.model, host.dpi ?? settings.resolution);
    this.env = defaultEnvironment(settings, this.sheet, host.fonts);
    const admit = (bytes: number) => this.admit(bytes);
    this.macros = new Store(permanent.macros, temporary.macros, admit);
    this.patterns = new Store(permanent.patterns, temporary.patterns, admit);
    this.softFonts = new Store(permanent.fonts, temporary.fonts, admit);
  }

  beginJob(): void {
    this.identity = {};
    this.reported.clear();
  }

  /** Puts an item on the label. `count` is how many it stands for, as a run of text does for its characters. */
  add(item: Item, count = 1): void {
    this.itemCount += count;
    if (this.itemCount > this.host.limits.items) this.refuse('items');
    this.items.push(item);
    this.marked = true;
  }

  report(severity: Severity, code: string, message: string, span: Span = this.command): void {
    this.host.report(severity, code, message, span);
  }

  /** For a fault that would otherwise be told on every label: true the first time that `subject` comes up. */
  isNew(subject: string): boolean {
    if (this.reported.has(subject)) return false;
    if (this.reported.size === MOST_SUBJECTS) this.reported.clear();
    this.reported.add(subject);
    return true;
  }

  /** Reports unless the job has had this very message. */
  reportOnce(severity: Severity, code: string, message: string, span?: Span): void {
    if (this.isNew(message)) this.report(severity, code, message, span);
  }

  /** Reports that the command in hand was ignored; `wanted` says what its value may be. */
  reportValue(wanted: string): void {
    this.report('warning', 'bad-value', `${notationOf(this.command)} was ignored: its value must be ${wanted}.`);
  }

  refuse(limit: keyof Limits): never {
    return this.host.refuseAt(limit, this.command);
  }

  /** Refuses unless this many more bytes fit in the printer's memory. */
  admit(bytes: number): void {
    const { permanent, temporary, limits } = this.host;
    this.hasDownloaded = true;
    if (permanent.bytes + temporary.bytes + bytes > limits.storedBytes) this.refuse('storedBytes');
  }
}
