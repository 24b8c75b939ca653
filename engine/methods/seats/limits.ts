import type { Arima } from '../../regarima/arima.js';

/** A coordinate beyond this share of the MA limit counts as on the boundary. */
export const NEAR_BOUNDARY = 0.98;

/** Coordinates in which the stable polynomials 1 - c₁B - c₂B² ... fill the cube (-1, 1)ⁿ. */
interface Chart {
  to(coefficients: readonly number[]): number[];
  from(coordinates: number[]): number[];
}

const partialAutocorrelations: Chart = {
  to(coefficients) {
    const last = coefficients.length - 1;
    if (last < 0) return [];
    const partial = coefficients[last];
    // Written so that the second order is still defined when its last coefficient is -1.
    const shorter = coefficients
      .slice(0, last)
      .map((value, i) =>
        2 * i === last - 1
          ? value / (1 - partial)
          : (value + partial * coefficients[last - 1 - i]) / (1 - partial ** 2),
      );
    return [...this.to(shorter), partial];
  },
  from: (partials) =>
    partials.reduce<number[]>(
      (c, partial) => [...c.map((value, i) => value - partial * c[c.length - 1 - i]), partial],
      [],
    ),
};

/** SEATS has its own coordinates for the third order; they decide which models it moves. */
const cubic: Chart = {
  to([c1, c2, c3]) {
    const first = ((c1 + c2) / (1 - c3) + 1) / 2;
    return [first, (1 + (c1 - c2) / (1 + c3)) / (1 + first) - 1, c3];
  },
  from([first, second, c3]) {
    const sum = (2 * first - 1) * (1 - c3);
    const difference = (1 + c3) * ((1 + first) * (1 + second) - 1);
    return [(sum + difference) / 2, (sum - difference) / 2, c3];
  },
};

export function chartOf(coefficients: readonly number[]): Chart {
  return coefficients.length === 3 ? cubic : partialAutocorrelations;
}

function snapped(coefficients: readonly number[], threshold: number, boundary: number): readonly number[] {
  const chart = chartOf(coefficients);
  const coordinates = chart.to(coefficients);
  if (coordinates.every((x) => Math.abs(x) <= threshold)) return coefficients;
  // 0 / 0 on the boundary means that the coordinate no longer matters.
  return chart.from(coordinates.map((x) => (Math.abs(x) > threshold ? Math.sign(x) * boundary : x || 0)));
}

/** The model as SEATS takes it: MA factors near the unit circle set to the limit, and AR ones onto the circle. */
export function withinLimits(arima: Arima, maLimit: number): Arima {
  const threshold = NEAR_BOUNDARY * maLimit;
  return {
    ...arima,
    ar: snapped(arima.ar, threshold, 1),
    sar: snapped(arima.sar, threshold, 1),
    ma: snapped(arima.ma, threshold, maLimit),
    sma: snapped(arima.sma, threshold, maLimit),
  };
}
