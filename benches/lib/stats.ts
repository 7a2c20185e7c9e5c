export type Point = readonly [x: number, y: number];

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  return sum(middle) / middle.length;
}

/** The k of the best fit y = c·xᵏ: least squares on the logarithms. */
export function growthExponent(points: Point[]): number {
  const logs = points.map(([x, y]) => [Math.log(x), Math.log(y)] as const);
  const meanX = sum(logs.map(([x]) => x)) / logs.length;
  return sum(logs.map(([x, y]) => (x - meanX) * y)) / sum(logs.map(([x]) => (x - meanX) ** 2));
}
