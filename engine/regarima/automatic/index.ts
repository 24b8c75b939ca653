import { runAiccTests } from '../aicc-tests.js';
import { AIRLINE, type ArimaOrder, hasOrder, orderOf, startingArima } from '../arima.js';
import type { Fit, Modeller } from '../modeller.js';
import { searchOutliers, type Thresholds, thresholdsOf } from '../outlier-search.js';
import { within } from '../sample.js';
import { autocorrelationConfidence, prefersAirline } from './adequacy.js';
import { identifyOrders } from './arma-orders.js';
import { identifyDifferencing, needsMean } from './differencing.js';
import { runFinalChecks } from './final-checks.js';
import { dropInsignificant, testMean } from './regressor-checks.js';

const LOWEST_THRESHOLD = 2.8;
/** Added to the Ljung-Box limit after the first and the second attempt. */
const LENIENCY = [0.025, 0.04];
/** Candidates are only ranked, so a looser fit will do. */
const RANKING_TOLERANCE = 1e-3;
const UNIT_ROOT_ITERATIONS = 200;

/** X-13's automdl (Gómez and Maravall 2001), from a first fit of the airline model. */
export function identifyModel(modeller: Modeller, first: Fit): Fit {
  const { search } = modeller.options.arima;
  const thresholds = thresholdsOf(modeller);
  const tested = testMean(modeller, runAiccTests(modeller, first));
  const airline = dropInsignificant(modeller, searchOutliers(modeller, tested, thresholds));
  if (airline.isExact) return airline;
  if (search.acceptDefault && autocorrelationConfidence(airline) < search.ljungBoxLimit) return airline;

  const isAirline = ({ arima, terms }: Fit): boolean =>
    hasOrder(arima, AIRLINE) && terms.mean === airline.terms.mean;
  const contest = (start: Fit, limits: Thresholds, isFirst: boolean): Fit => {
    const rival = searchOutliers(modeller, start, limits);
    return !isAirline(rival) && prefersAirline(airline, rival, isFirst) ? airline : rival;
  };
  const passes = (fit: Fit, attempt: number): boolean =>
    autocorrelationConfidence(fit) <= search.ljungBoxLimit + LENIENCY[attempt];

  const proposed = propose(modeller, airline);
  let fit = isAirline(proposed) ? airline : contest(runAiccTests(modeller, proposed), thresholds, true);
  if (passes(fit, 0)) return runFinalChecks(modeller, fit, thresholds);

  // Outliers just under the threshold may be to blame, so the search runs again below it.
  const lower = lowered(thresholds, search.reduceCritical);
  if (modeller.options.outliers.types.some((type) => lower[type] < thresholds[type])) {
    const keepsOrder = isAirline(fit) || fit.terms.detected.length === 0;
    const start = keepsOrder
      ? withoutOutliers(modeller, fit)
      : runAiccTests(modeller, propose(modeller, fit));
    fit = contest(start, lower, false);
    if (passes(fit, 1)) return runFinalChecks(modeller, fit, lower);
  }
  return runFinalChecks(
    modeller,
    searchOutliers(modeller, lastResort(modeller, fit), thresholds),
    thresholds,
  );
}

/** Identifies a model on the series as a fit has linearised it, and estimates it without outliers. */
function propose(modeller: Modeller, current: Fit): Fit {
  const { arima, estimation } = modeller.options;
  const { search } = arima;
  const { period } = current.arima;
  const y = within(modeller.sample.modelled, modeller.linearised(current));
  const convergence = { ...estimation, tolerance: Math.max(estimation.tolerance, RANKING_TOLERANCE) };
  const differences =
    search.differences ??
    identifyDifferencing(y, period, search.maxDifferences, {
      ...convergence,
      maxIterations: UNIT_ROOT_ITERATIONS,
    });
  const mean = arima.mean === 'auto' ? needsMean(y, period, differences, convergence) : arima.mean;
  const order = identifyOrders(y, { ...search, period, differences, convergence });
  const terms = { ...current.terms, mean, detected: [] };
  return (
    (order && modeller.tryFit(terms, startingArima(order, period))) ?? withoutOutliers(modeller, current)
  );
}

/** A generous model with the same differencing, for residuals that no identified model whitens. */
function lastResort(modeller: Modeller, fit: Fit): Fit {
  const { mixed, maxOrder } = modeller.options.arima.search;
  const [, d, , givenP, D] = orderOf(fit.arima);
  const P = D > 0 ? 0 : givenP;
  const order: ArimaOrder = [3, d, Number(mixed), P, D, Number(maxOrder[1] > 0 && (mixed || P === 0))];
  return withoutOutliers(modeller, modeller.tryFit(fit.terms, startingArima(order, fit.arima.period)) ?? fit);
}

function withoutOutliers(modeller: Modeller, fit: Fit): Fit {
  return modeller.refit(fit, { detected: [] }) ?? fit;
}

function lowered({ AO, LS, TC, SO }: Thresholds, share: number): Thresholds {
  const lower = (value: number): number => Math.min(value, Math.max(LOWEST_THRESHOLD, (1 - share) * value));
  return { AO: lower(AO), LS: lower(LS), TC: lower(TC), SO: lower(SO) };
}
