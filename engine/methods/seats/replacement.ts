import { InputError } from '../../errors.js';
import { type Arima, type ArimaOrder, formatOrder, maPolynomial, orderOf } from '../../regarima/arima.js';
import type { Pretreated } from '../method.js';
import { allocateRoots, rootsOf } from './allocation.js';
import { type Canonical, canonicalDecomposition, isAdmissible, withAddedNoise } from './canonical.js';
import { withinLimits } from './limits.js';
import { nearbyCoefficients } from './nearby-coefficients.js';
import type { SeatsOptions } from './options.js';

interface Candidate {
  arima: Arima;
  hasMean: boolean;
}

export interface ChosenModel extends Candidate {
  canonical: Canonical;
  warnings: string[];
}

type Refit = Pretreated['refit'];

/** A positive real AR root above this becomes a difference when the model is simplified. */
const PERSISTENT_ROOT = 0.5;

/** The pre-treatment's model if SEATS can decompose it, and otherwise the one X-13's SEATS turns to. */
export function chooseModel(pretreated: Pretreated, options: SeatsOptions): ChosenModel {
  const refit: Refit = (order, hasMean) => pretreated.refit(order, hasMean);
  const decomposed = ({ arima: estimated, hasMean }: Candidate): ChosenModel => {
    const arima = withinLimits(estimated, options.maLimit);
    const canonical = canonicalDecomposition(allocateRoots(arima, options), maPolynomial(arima));
    return { arima, hasMean, canonical, warnings: [] };
  };
  const given = formatOrder(orderOf(pretreated.arima));
  let model = decomposed(pretreated);
  if (isAdmissible(model.canonical)) return model;
  if (!options.approximate) {
    throw new InputError(
      `seats: the model ${given} has no admissible decomposition. ` +
        'Choose another model, or set seats.approximate to true to have it replaced.',
    );
  }

  const explained = (chosen: ChosenModel, action: string): ChosenModel => ({
    ...chosen,
    warnings: [`The model ${given} has no admissible decomposition. SEATS decomposed ${action}.`],
  });
  const tried = new Set<string>();
  for (;;) {
    const order = formatOrder(orderOf(model.arima));
    tried.add(order);
    const nearby = nearbyCoefficients(model.arima);
    if (nearby) {
      const moved = decomposed({ ...model, arima: nearby });
      if (!isAdmissible(moved.canonical)) break;
      return explained(moved, `${formatOrder(orderOf(nearby))} with ${coefficientsOf(moved.arima)} instead`);
    }
    const simpler = simplerModel(model);
    if (tried.has(formatOrder(simpler.order))) break;
    model = decomposed(refit(simpler.order, simpler.hasMean));
    if (isAdmissible(model.canonical)) {
      return explained(model, `${formatOrder(simpler.order)} instead, estimated on the linearised series`);
    }
  }
  return explained(
    { ...model, canonical: withAddedNoise(model.canonical) },
    `${formatOrder(orderOf(model.arima))} with white noise added, which leaves no irregular`,
  );
}

function coefficientsOf({ ar, ma, sma }: Arima): string {
  const named = Object.entries({ AR: ar, MA: ma, 'seasonal MA': sma }).flatMap(([name, values]) =>
    values.map((value) => `${name} ${value.toFixed(3)}`),
  );
  return named.join(', ') || 'no coefficients';
}

/** One step towards the airline model: AR terms go first, then seasonal AR terms, then MA terms. */
function simplerModel({ arima, hasMean }: Candidate): { order: ArimaOrder; hasMean: boolean } {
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
