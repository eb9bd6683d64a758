import type { Span } from '../label/diagnostic.js';
import { quote } from '../label/visible.js';
import { blankCommand, BROKEN, type Command, ESC, notationOf, placeAt, RESET, TEXT } from '../scan/command.js';
import type { Syntax } from '../scan/pcl-lexer.js';
import { Pcl, type PclHost } from './context.js';
import { checkCount, checkText, reportCutShort } from './damage.js';
import { ejectIfMarked } from './eject.js';
import { skipsHpgl } from './hpgl.js';
import { abandonDefinition, record } from './macro.js';
import { reset, start } from './page.js';
import { closeRaster } from './raster-rows.js';
import { rowOf } from './table.js';
import { printText } from './text.js';

/** Gives one job's PCL commands their meaning. */
export class Interpreter implements Syntax {
  readonly state: Pcl;

  constructor(host: PclHost) {
    this.state = new Pcl(host, (command) => this.execute(command));
  }

  get delimiter(): number {
    return (this.state.recording ?? this.state.env).delimiter;
  }

  get twoByteText(): boolean {
    return this.state.recording?.twoByteText ?? this.state.env.textParsing === 'two-byte';
  }

  /** PCL begins, with PJL's settings. */
  enter(): void {
    start(this.state);
  }

  /** Runs a command of the job. If it must wait for something to load, it has run once the promise settles. */
  accept(command: Command): Promise<void> | undefined {
    const pcl = this.state;
    if (command.following !== ESC) checkCount(pcl, command);
    const loading = rowOf(command)?.prepare?.(pcl, command);
    if (loading) return this.takeAfter(loading, command);
    this.take(command);
    return undefined;
  }

  /** A UEL is a reset. */
  exit(span: Span): void {
    this.stopAt(span);
    reset(this.state);
  }

  /** The input has ended. */
  finish(span: Span): void {
    this.stopAt(span);
    ejectIfMarked(this.state);
  }

  forgetDownloads(): void {
    const { macros, patterns, softFonts } = this.state;
    for (const store of [macros, patterns, softFonts]) store.deleteAll();
  }

  private stopAt(span: Span): void {
    placeAt((this.state.command = blankCommand()), span);
    abandonDefinition(this.state);
  }

  private async takeAfter(loading: Promise<void>, command: Command): Promise<void> {
    await loading;
    this.take(command);
  }

  private take(command: Command): void {
    const pcl = this.state;
    if (command.key === RESET) abandonDefinition(pcl);
    if (pcl.recording) record(pcl, pcl.recording, (pcl.command = command));
    else this.execute(command);
  }

  private execute(command: Command): void {
    const pcl = this.state;
    const { key } = command;
    pcl.command = command;
    if (pcl.inHpgl && skipsHpgl(pcl, command)) return;
    if (key === TEXT) {
      if (pcl.raster) closeRaster(pcl);
      checkText(pcl, command);
      printText(pcl, command);
      return;
    }
    const row = rowOf(command);
    if (command.cutShort) reportCutShort(pcl, command);
    if (!row) reportUnknown(pcl, command);
    else if (row.values && row.values[command.value] === undefined) {
      pcl.reportValue(`one of ${Object.keys(row.values).join(', ')}`);
    } else if (!command.cutShort || row.takesPartialData) {
      if (pcl.raster && !row.keepsRaster) closeRaster(pcl);
      row.run?.(pcl, command);
    }
  }
}

function reportUnknown(pcl: Pcl, command: Command): void {
  if (command.key === BROKEN) {
    const message =
      command.value < 0
        ? 'The job ends inside this escape sequence. It was cut off, or the last letter should be a capital.'
        : `This escape sequence breaks off at ${quote(String.fromCharCode(command.value))}. A sequence ends in a capital letter; check for a missing or lower-case one.`;
    pcl.report('warning', 'escape-broken', message);
  } else if (pcl.isNew(`command ${command.key}`)) {
    const data = command.to > command.from ? ' with its data' : '';
    pcl.report(
      'warning',
      'command-unsupported',
      `${notationOf(command)} is not a command of this printer, and is skipped${data}.`,
    );
  }
}
