// The pen: takes an outline to dots, y down, and keeps it as straight edges. Its five verbs have the signatures of
// HarfBuzz's draw callbacks, so each has arguments that it does not use.
/* eslint @typescript-eslint/no-unused-vars: ["error", { "argsIgnorePattern": "^_" }] */

/** Four f32: x and y of the start, then of the end. */
export const EDGE: i32 = 16;
/** How far a chord may lie from its curve, in dots. */
const FLATNESS: f32 = 0.03;
/** Points are held within this many dots of the pen, where f32 still tells one dot from the next. */
const REACH: f32 = <f32>(1 << 22);

export let edges: usize = 0;
export let edgesEnd: usize = 0;
let edgesLimit: usize = 0;
let mostChords: f32 = 1;

let scaleX: f32 = 0;
let scaleY: f32 = 0;
let shear: f32 = 0;
let shiftX: f32 = 0;
let shiftY: f32 = 0;

let startX: f32 = 0;
let startY: f32 = 0;
let penX: f32 = 0;
let penY: f32 = 0;

/** The placement is in dots, y up. No curve becomes more than `chords` edges. */
export function beginOutline(at: usize, bytes: i32, chords: f32, a: f32, b: f32, slant: f32, x: f32, y: f32): void {
  edges = edgesEnd = at;
  edgesLimit = at + bytes;
  mostChords = chords;
  scaleX = a;
  scaleY = b;
  shear = slant;
  shiftX = x;
  shiftY = y;
  startX = startY = penX = penY = 0;
}

/** The room that the edges take: more than they were given, if they did not fit. */
export function outlineBytes(): usize {
  return edgesEnd - edges;
}

/** The greatest of x and y so weighted, over all points; less than any if there are none. */
export function outlineReach(x: f32, y: f32): f32 {
  let most: f32 = -2 * REACH;
  for (let edge = edges; edge < edgesEnd; edge += EDGE) most = max(most, x * load<f32>(edge) + y * load<f32>(edge, 4));
  return most;
}

function inReach(value: f32): f32 {
  return isNaN(value) ? 0 : min(max(value, -REACH), REACH);
}

function dotsX(x: f32, y: f32): f32 {
  return inReach(x * scaleX + y * shear + shiftX);
}

function dotsY(y: f32): f32 {
  return inReach(-(y * scaleY + shiftY));
}

function edgeTo(x: f32, y: f32): void {
  if (x == penX && y == penY) return;
  if (edgesEnd < edgesLimit) v128.store(edgesEnd, f32x4(penX, penY, x, y));
  edgesEnd = min(edgesEnd, edgesLimit) + EDGE;
  penX = x;
  penY = y;
}

/** A cubic from the pen, in dots. */
function curveTo(x1: f32, y1: f32, x2: f32, y2: f32, x3: f32, y3: f32): void {
  const x0 = penX;
  const y0 = penY;
  const bend = max(abs(x0 - 2 * x1 + x2) + abs(y0 - 2 * y1 + y2), abs(x1 - 2 * x2 + x3) + abs(y1 - 2 * y2 + y3));
  const chords = min<f32>(ceil(sqrt((bend * 0.75) / FLATNESS)), mostChords);
  for (let chord: f32 = 1; chord < chords; chord++) {
    const t: f32 = chord / chords;
    const s: f32 = 1 - t;
    const w1: f32 = 3 * s * s * t;
    const w2: f32 = 3 * s * t * t;
    const w3 = t * t * t;
    edgeTo(
      x0 + w1 * (x1 - x0) + w2 * (x2 - x0) + w3 * (x3 - x0),
      y0 + w1 * (y1 - y0) + w2 * (y2 - y0) + w3 * (y3 - y0),
    );
  }
  edgeTo(x3, y3);
}

export function closePath(_funcs: usize, _data: usize, _state: usize, _user: usize): void {
  edgeTo(startX, startY);
}

export function moveTo(_funcs: usize, _data: usize, _state: usize, x: f32, y: f32, _user: usize): void {
  edgeTo(startX, startY);
  startX = penX = dotsX(x, y);
  startY = penY = dotsY(y);
}

export function lineTo(_funcs: usize, _data: usize, _state: usize, x: f32, y: f32, _user: usize): void {
  edgeTo(dotsX(x, y), dotsY(y));
}

export function quadraticTo(
  _funcs: usize,
  _data: usize,
  _state: usize,
  x1: f32,
  y1: f32,
  x: f32,
  y: f32,
  _user: usize,
): void {
  const pullX: f32 = 2 * dotsX(x1, y1);
  const pullY: f32 = 2 * dotsY(y1);
  const endX = dotsX(x, y);
  const endY = dotsY(y);
  curveTo((penX + pullX) / 3, (penY + pullY) / 3, (endX + pullX) / 3, (endY + pullY) / 3, endX, endY);
}

export function cubicTo(
  _funcs: usize,
  _data: usize,
  _state: usize,
  x1: f32,
  y1: f32,
  x2: f32,
  y2: f32,
  x: f32,
  y: f32,
  _user: usize,
): void {
  curveTo(dotsX(x1, y1), dotsY(y1), dotsX(x2, y2), dotsY(y2), dotsX(x, y), dotsY(y));
}
