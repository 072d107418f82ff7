/** Points sorted into a grid over the first two axes. It wraps round, which is harmless where the domain does not. */
export class Bins {
  private readonly counts: number[];
  private readonly members = new Map<number, number[]>();

  constructor(
    private readonly min: number[],
    private readonly size: number[],
    leastWidth: number,
  ) {
    this.counts = size.map((side) => Math.max(1, Math.floor(side / leastWidth) || 1));
  }

  add(point: number[], index: number): void {
    const key = this.keyAt(point, 0, 0);
    if (!this.members.get(key)?.push(index)) this.members.set(key, [index]);
  }

  around(point: number[]): number[][] {
    const bins: number[][] = [];
    for (let across = -1; across <= 1; across++) {
      for (let along = -1; along <= 1; along++) bins.push(this.members.get(this.keyAt(point, across, along)) ?? []);
    }
    return bins;
  }

  private keyAt(point: number[], across: number, along: number): number {
    return this.indexAt(point, 0, across) + this.counts[0] * this.indexAt(point, 1, along);
  }

  private indexAt(point: number[], axis: number, offset: number): number {
    const count = this.counts[axis];
    const index = Math.floor(((point[axis] - this.min[axis]) / this.size[axis]) * count) + offset;
    return ((index % count) + count) % count;
  }
}
