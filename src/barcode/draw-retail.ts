/** UPC and EAN: digits between the guard bars, and above an add-on. */
import type { Lettering, Mark } from '../label/page.js';
import type { Font } from '../text/font.js';
import { hasRoom, lineHeight, setLine } from './caption.js';
import { total, type Drawing, type Style } from './drawing.js';
import { CELL } from './retail.js';
import type { RetailForm, RetailPart, RetailSymbol } from './symbol.js';

/** How far guard bars reach below the others, in modules. */
const GUARD_DESCENT = 5;
/** The size of UPC's first and last digits beside the rest. */
const SMALL = 0.75;
/** An add-on's first digit follows its start pattern, and a delineator parts each from the next. */
const ADD_ON_START = 4;
const ADD_ON_PITCH = CELL + 2;
/** The part of a line's height that its digits take. */
const DIGIT_HEIGHT = 0.8;

interface Digits {
  font: Font;
  small: Font;
  room: number;
}

/** The chosen font, made smaller if its digits are wider than the bars that stand for them. */
function fitDigits(style: Style): Digits | undefined {
  const { caption, narrow, height, dpi, warn } = style;
  if (!caption) return undefined;
  const fill = (font: Font): number => setLine('0123456789', font, dpi).width / (10 * CELL * narrow);
  const scale = Math.min(1, 1 / fill(caption.font(1)));
  const font = caption.font(scale);
  // Sizes come in steps, so allow a little; a bitmap font does not shrink at all.
  if (fill(font) > 1.1) {
    warn('barcode-text-omitted', 'is too narrow for its digits, so they are left out. Widen the bars.');
    return undefined;
  }
  const room = lineHeight(font, dpi);
  return hasRoom(height, room, style) ? { font, small: caption.font(scale * SMALL), room } : undefined;
}

function centreDigit(digit: string, font: Font, cell: number, y: number, { narrow, dpi }: Style): Lettering {
  const { glyphs, offsets, width } = setLine(digit, font, dpi);
  return { kind: 'lettering', x: cell * narrow + Math.floor((CELL * narrow - width) / 2), y, glyphs, offsets };
}

function barsAt(module: number, y: number, bottom: number, widths: readonly number[], { narrow }: Style): Mark {
  return { kind: 'bars', x: module * narrow, y, height: bottom - y, widths: widths.map((width) => width * narrow) };
}

/** The lower ends of the long bars. */
function drawGuards({ widths }: RetailPart, { guards }: RetailForm, top: number, bottom: number, style: Style): Mark[] {
  const marks: Mark[] = [];
  let module = 0;
  widths.forEach((width, at) => {
    const isGuard = at % 2 === 0 && guards.some(([from, to]) => module >= from && module < to);
    if (isGuard) marks.push(barsAt(module, top, bottom, [width], style));
    module += width;
  });
  return marks;
}

function drawMainDigits({ digits }: RetailPart, form: RetailForm, { font, small }: Digits, style: Style): Mark[] {
  return form.cells.map((cell, at) => {
    const isSmall = form.smallEnds && (at === 0 || at === digits.length - 1);
    return centreDigit(digits[at], isSmall ? small : font, cell, style.height, style);
  });
}

function drawAddOn(addOn: RetailPart, start: number, bottom: number, text: Digits | undefined, style: Style): Mark[] {
  const bars = barsAt(start, text?.room ?? 0, bottom, addOn.widths, style);
  if (!text) return [bars];
  const baseline = Math.round(text.room * DIGIT_HEIGHT);
  const digits = [...addOn.digits].map((digit, at) =>
    centreDigit(digit, text.font, start + ADD_ON_START + at * ADD_ON_PITCH, baseline, style),
  );
  return [bars, ...digits];
}

export function drawRetail({ main, addOn }: RetailSymbol, style: Style): Drawing {
  const { narrow, height, bearers } = style;
  const text = fitDigits(style);
  const marks: Mark[] = [];
  let modules = 0;
  let bottom = height;
  let cells: readonly number[] = [];
  if (main) {
    const descent = bearers ? Math.min(GUARD_DESCENT * narrow, text?.room ?? Math.floor(height / 2)) : 0;
    const shortBottom = height - (text?.room ?? descent);
    bottom = shortBottom + descent;
    modules = total(main.widths);
    marks.push(barsAt(0, 0, shortBottom, main.widths, style));
    if (descent) marks.push(...drawGuards(main, main.form, shortBottom, bottom, style));
    if (text) marks.push(...drawMainDigits(main, main.form, text, style));
    if (text) cells = main.form.cells;
  }
  if (addOn) {
    modules += main?.form.addOnGap ?? 0;
    // On a low symbol the add-on's bars need the whole height under their digits.
    if (text && bottom < 2 * text.room) bottom = height;
    marks.push(...drawAddOn(addOn, modules, bottom, text, style));
    modules += total(addOn.widths);
  }
  return {
    marks,
    symbol: { x: 0, y: 0, width: modules * narrow, height: bottom },
    module: narrow,
    left: Math.min(0, ...cells) * narrow,
    right: Math.max(modules, ...cells.map((cell) => cell + CELL)) * narrow,
    bottom: height,
  };
}
