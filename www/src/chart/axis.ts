/** Maps the times from start to end onto the pixels from left to right. */
export class Axis {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly left: number,
    readonly right: number,
  ) {}

  x(time: number): number {
    const share = (time - this.start) / (this.end - this.start);
    return this.left + Math.max(0, Math.min(1, share)) * (this.right - this.left);
  }

  /** Returns round times that lie at least so many pixels apart. */
  ticks(apart: number): number[] {
    const least = Math.max(1, (apart * (this.end - this.start)) / (this.right - this.left));
    const power = 10 ** Math.floor(Math.log10(least));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
    const first = Math.ceil(this.start / step);
    return Array.from({ length: Math.floor(this.end / step) - first + 1 }, (_, i) => (first + i) * step);
  }
}
