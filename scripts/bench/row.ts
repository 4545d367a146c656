/** One line of the benchmark's table. */
export interface Row {
  measure: string;
  result: string;
  target: string;
  /** Undefined for a figure that is only reported. */
  met: boolean | undefined;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** As the table shows it, such as `1.02x`. */
export function ratio(value: number, base: number, digits = 2): string {
  return `${(value / base).toFixed(digits)}x`;
}
