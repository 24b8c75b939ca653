export type Values = readonly (number | null)[];

/** In percent. A rate needs a positive base, and a value that has not turned negative. */
export function growthRate(value: number, base: number): number | null {
  const rate = (100 * (value - base)) / base;
  return base > 0 && value >= 0 && Number.isFinite(rate) ? rate : null;
}

/** Compares each value with the one `lag` periods before, where both exist. */
export function changes(
  values: Values,
  lag: number,
  compare: (value: number, base: number) => number | null,
): Values {
  return values.map((value, t) => {
    const base = t < lag ? null : values[t - lag];
    return value === null || base === null ? null : compare(value, base);
  });
}

/** Halves go away from zero, judged by the digits as a spreadsheet does: 1.005 gives 1.01. */
export function rounded(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  let scaled = Math.abs(value) * scale;
  if (scaled >= Number.MAX_SAFE_INTEGER) return value;
  if (Math.abs((scaled % 1) - 0.5) < 1e-15 * scaled) {
    // The product's own rounding error could decide, so move the decimal point in the text instead.
    const [digits, exponent] = Math.abs(value).toExponential().split('e');
    scaled = Number(`${digits}e${Number(exponent) + decimals}`);
  }
  return (Math.sign(value) * Math.round(scaled)) / scale || 0;
}
