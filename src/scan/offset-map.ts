/** Finds, for an offset in a decoder's output, the offset in its input. */
export class OffsetMap {
  // Stretches in which each byte of output came from `widths` bytes of input.
  private outputs = [0];
  private inputs = [0];
  private widths = [1];

  /** Records that the output from `output` on comes from `input` on, `width` bytes for each. */
  mark(output: number, input: number, width: number): void {
    const last = this.outputs.length - 1;
    const expected = this.inputs[last] + (output - this.outputs[last]) * this.widths[last];
    if (width === this.widths[last] && input === expected) return;
    this.outputs.push(output);
    this.inputs.push(input);
    this.widths.push(width);
  }

  /** Whether every offset stands for itself. */
  get isIdentity(): boolean {
    return this.outputs.length === 1 && this.outputs[0] === this.inputs[0] && this.widths[0] === 1;
  }

  /** Where the input of the byte at `output` starts. */
  startOf(output: number): number {
    const stretch = this.stretchAt(output);
    return this.inputs[stretch] + (output - this.outputs[stretch]) * this.widths[stretch];
  }

  /** Where the input of the byte before `output` ends. */
  endOf(output: number): number {
    return output === 0 ? this.startOf(0) : this.startOf(output - 1) + this.widths[this.stretchAt(output - 1)];
  }

  /** Keeps a long stream's map small. */
  forgetBefore(output: number): void {
    const stretch = this.stretchAt(output);
    if (stretch * 2 < this.outputs.length) return;
    this.outputs = this.outputs.slice(stretch);
    this.inputs = this.inputs.slice(stretch);
    this.widths = this.widths.slice(stretch);
  }

  private stretchAt(output: number): number {
    let low = 0;
    let high = this.outputs.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.outputs[middle] <= output) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
