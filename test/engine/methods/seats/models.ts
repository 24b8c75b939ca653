import { allocateRoots } from '../../../../engine/methods/seats/allocation.js';
import { type Canonical, canonicalDecomposition } from '../../../../engine/methods/seats/canonical.js';
import { seatsOptions } from '../../../../engine/methods/seats/options.js';
import { type Arima, maPolynomial } from '../../../../engine/regarima/arima.js';
import { arimaWith } from '../../simulation.js';

export function canonicalOf(arima: Arima): Canonical {
  return canonicalDecomposition(allocateRoots(arima, seatsOptions.parse({})), maPolynomial(arima));
}

/** Admissible models of every frequency and of every shape of decomposition. */
export const MODELS: Record<string, Arima> = {
  airline: arimaWith({ ma: [0.4], sma: [0.6] }),
  'airline at the MA limit': arimaWith({ ma: [0.99], sma: [0.99] }),
  'three unit roots in the trend': arimaWith({ d: 2, ma: [0.99], sma: [0.3] }),
  'a transitory cycle': arimaWith({ ar: [-0.5, -0.3], sma: [0.6] }),
  'more MA than AR': arimaWith({ period: 4, ma: [0.3, 0.2, -0.1], sma: [0.5] }),
  'a stationary seasonal': arimaWith({ period: 4, D: 0, ma: [0.3], sar: [0.7], sma: [0.2] }),
  'a negative seasonal AR': arimaWith({ period: 4, ma: [0.5], sar: [-0.3], sma: [0.4] }),
  'half-yearly': arimaWith({ period: 2, ma: [0.2], sma: [0.5] }),
  'four-monthly': arimaWith({ period: 3, ar: [-0.6], sma: [0.5] }),
  bimonthly: arimaWith({ period: 6, ar: [0.6], ma: [0.8], sma: [0.7] }),
  'two seasonal differences': arimaWith({ period: 4, d: 0, D: 2, sma: [1.2, -0.36] }),
  stationary: arimaWith({ period: 4, d: 0, D: 0, ar: [0.7], sar: [0.5] }),
};
