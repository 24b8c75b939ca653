import { type Arima, type ArimaOrder, orderOf } from '../../regarima/arima.js';
import { rootsOf } from './allocation.js';
import type { Candidate, Wanted } from './estimation.js';

/** A positive real AR root above this becomes a difference when the model is simplified. */
const PERSISTENT_ROOT = 0.5;

/**
 * The order without an MA term that X-13's SEATS drops from any model: a lone MA(1), and a seasonal MA that
 * outweighs the seasonal AR, so that the spectrum has troughs where a seasonal would have peaks.
 */
export function withoutIdleMa(arima: Arima): ArimaOrder | undefined {
  const [p, d, q, P, D, Q] = orderOf(arima);
  if (q === 1 && p + d + P + D + Q === 0) return [0, 0, 0, 0, 0, 0];
  const hasTroughs = D === 0 && P === 1 && Q === 1 && arima.sar[0] > 0 && arima.sma[0] > arima.sar[0];
  return hasTroughs ? [p, d, q, 1, 0, 0] : undefined;
}

/** One step towards the airline model: AR terms go first, then seasonal AR terms, then MA terms. */
export function simplerModel({ arima, hasMean }: Candidate): Wanted {
  const order = simplerOrder(arima);
  const addsRegularDifference = order[1] > arima.d;
  return { order, hasMean: hasMean && !addsRegularDifference };
}

function simplerOrder(arima: Arima): ArimaOrder {
  const order = orderOf(arima);
  const largest = [3, 2, 3, 1, 1, 1];
  if (order.some((value, i) => value > largest[i])) {
    return order.map((value, i) => Math.min(value, largest[i])) as ArimaOrder;
  }
  const [p, d, q, P, D, Q] = order;
  if (p > 0) {
    const isPersistent = rootsOf(arima.ar).some(({ re, im }) => im === 0 && re > PERSISTENT_ROOT);
    const differences = isPersistent ? Math.min(d + 1, 2) : d;
    return [p - 1, differences, Math.min(q + 1, p - 1 + differences, 3), P, D, Q];
  }
  if (P > 0) {
    if (arima.sar[0] >= 0 || D > 0) return [0, d, q, 0, 1, 1];
    if (d !== 1 || q !== 1) return [0, 1, 1, P, 0, Q];
    return [0, 1, 1, Q, 0, 0];
  }
  if (D === 0) return [0, d, Q > 0 ? q : Math.max(q - 1, 1), 0, 0, 0];
  return q > 1 ? [0, d, q - 1, 0, 1, Q] : [0, Math.max(d, 1), 1, 0, 1, 1];
}
