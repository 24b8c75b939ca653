import type { Arima } from '../../regarima/arima.js';

// For the simplest seasonal models, X-13's SEATS does not estimate another model: it moves the coefficients
// to fixed points inside the admissible region. φ is the AR coefficient, θ the MA and Θ the seasonal MA.

type Change = Partial<Pick<Arima, 'ar' | 'ma' | 'sma'>>;

const NO_SEASONAL_MA: Change = { sma: [] };

/** The model with its coefficients moved, or undefined if it is not one of these. */
export function nearbyCoefficients(arima: Arima): Arima | undefined {
  const { period, d, D, ar, ma, sar, sma } = arima;
  if (D !== 1 || sar.length > 0 || sma.length > 1 || ar.length + ma.length > 1 || d > 2) return undefined;
  const isTabulated = period === 12 || period === 4;
  const [phi = 0] = ar;
  const [theta = 0] = ma;
  const [seasonalTheta = 0] = sma;
  let change: Change | undefined;
  if (d === 0) {
    if (period === 4 && ar.length > 0) change = undifferencedQuarterly(phi, seasonalTheta);
    else if (isTabulated) change = NO_SEASONAL_MA;
  } else if (d === 1 && ar.length > 0) {
    if (period === 12) change = sma.length > 0 ? monthlyAr(phi, seasonalTheta) : { ar: [0.55] };
    else if (period === 4 && sma.length > 0) change = quarterlyAr(phi, seasonalTheta);
  } else if (d === 1 && ma.length === 0 && period === 4 && sma.length > 0) {
    change = quarterlyAr(0, seasonalTheta);
  } else if (ar.length === 0) {
    change = d === 2 && isTabulated ? twiceDifferenced(period, theta, seasonalTheta) : NO_SEASONAL_MA;
  }
  return change && { ...arima, ...change };
}

/** (1 0 0)(0 1 1). */
function undifferencedQuarterly(phi: number, seasonalTheta: number): Change {
  if (seasonalTheta > 0.95) return { sma: [0.95] };
  if (phi <= -0.65) return { sma: [-0.15] };
  return phi < 0.45 ? NO_SEASONAL_MA : { sma: [-0.3] };
}

/** (1 1 0)(0 1 1). A positive φ below 0.5 leaves the transitory for the trend, or comes down to 0.15. */
function monthlyAr(phi: number, seasonalTheta: number): Change {
  const sma = seasonalTheta < 0 ? [] : [seasonalTheta];
  if (phi > 0.5) return { sma: [2 * phi - 1] };
  if (phi > 0.33) return { ar: [0.5], sma };
  return phi > 0.15 && seasonalTheta >= 0 ? { ar: [0.15] } : NO_SEASONAL_MA;
}

function quarterlyAr(phi: number, seasonalTheta: number): Change {
  if (phi >= 0.5) return { sma: [-0.3] };
  if (phi > 0.33) return monthlyAr(phi, seasonalTheta);
  if (phi > 0.15) return { ar: [0.15], sma: [Math.max(seasonalTheta, -0.2)] };
  if (phi > -0.15) return { sma: [-0.25] };
  return { sma: [phi > -0.5 ? -phi - 0.4 : -0.35] };
}

/** (0 2 1)(0 1 1): Θ is at least 0.1, and θ lies above a line in Θ. */
function twiceDifferenced(period: number, theta: number, seasonalTheta: number): Change {
  const sma = Math.max(seasonalTheta, 0.1);
  const least = period === 12 ? (5 / 9) * (1 - sma) : 0.6 + (3 / 11) * (0.1 - sma);
  const isBelow = period === 12 ? theta < least : theta < -0.6 + (3 / 11) * (0.1 - sma);
  return isBelow ? { ma: [least], sma: [sma] } : { sma: [sma] };
}
