// The bitmap that is being painted, and the part of it that may change.

export let target: usize = 0;
export let stride: i32 = 0;
export let clipLeft: i32 = 0;
export let clipTop: i32 = 0;
export let clipRight: i32 = 0;
export let clipBottom: i32 = 0;

export function setTarget(at: usize, rowBytes: i32): void {
  target = at;
  stride = rowBytes;
}

/** The box must lie within the target. */
export function setClip(x: i32, y: i32, width: i32, height: i32): void {
  clipLeft = x;
  clipTop = y;
  clipRight = x + width;
  clipBottom = y + height;
}
