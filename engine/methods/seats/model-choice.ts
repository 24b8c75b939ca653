import { InputError } from '../../errors.js';
import { autocorrelations, dot, ljungBox } from '../../numerics/statistics.js';
import {
  type Arima,
  type ArimaOrder,
  coefficientCount,
  formatOrder,
  maPolynomial,
  orderOf,
} from '../../regarima/arima.js';
import type { Pretreated } from '../method.js';
import { allocateRoots, type Owner } from './allocation.js';
import { arOf, type Canonical, canonicalDecomposition, isAdmissible, withAddedNoise } from './canonical.js';
import { type Candidate, canEstimate, estimateModel, residualsOf, type Wanted } from './estimation.js';
import { withinLimits } from './limits.js';
import { nearbyCoefficients } from './nearby-coefficients.js';
import type { SeatsOptions } from './options.js';
import { simplerModel, withoutIdleMa } from './simpler-model.js';
import { tradingDayCycle } from './trading-days.js';

export interface ChosenModel extends Candidate {
  canonical: Canonical;
  /** What the adjustment takes out: the seasonal, and a transitory that is a moving trading-day effect. */
  removed: Owner[];
}

/** The lags of SEATS' Ljung-Box test, by periods a year. */
const TEST_LAGS: Record<number, number> = { 1: 8, 2: 8, 3: 12, 4: 16, 6: 24, 12: 24 };
/** The coefficients of an AR(2) polynomial. */
const CYCLE_LENGTH = 3;
const WORSE_FIT = 1.5;
const YEARS_FOR_SQUARES = 10;

/** Settles the model that is decomposed as X-13's SEATS does, with a warning for each departure from the one given. */
export class ModelChooser {
  readonly warnings: string[] = [];

  private readonly x: Float64Array;
  private readonly pretreated: Pretreated;
  private readonly options: SeatsOptions;

  /** x is the observed part of the linearised series, transformed. */
  constructor(x: Float64Array, pretreated: Pretreated, options: SeatsOptions) {
    this.x = x;
    this.pretreated = pretreated;
    this.options = options;
  }

  choose(): ChosenModel {
    const { arima, hasMean } = this.pretreated;
    const given = this.decomposed({ arima: withinLimits(arima, this.options.maLimit), hasMean });
    const fitted = this.withoutIdleMa(given) ?? this.withBetterFit(given) ?? given;
    const model = this.withLoneTradingDays(fitted) ?? fitted;
    if (isAdmissible(model.canonical)) return model;
    const fault = `model ${nameOf(model)} has no admissible decomposition.`;
    if (!this.options.approximate) {
      throw new InputError(
        `seats: the ${fault} Choose another model, or set seats.approximate to true to have it replaced.`,
      );
    }
    const [replacement, description] = this.replace(model);
    this.warnings.push(`The ${fault} SEATS decomposed ${description}.`);
    return replacement;
  }

  private decomposed({ arima, hasMean }: Candidate): ChosenModel {
    const canonical = canonicalDecomposition(allocateRoots(arima, this.options), maPolynomial(arima));
    const isTradingDays =
      this.tradingDayCycle(arima) && arOf(canonical.components.transitory).length === CYCLE_LENGTH;
    return { arima, hasMean, canonical, removed: isTradingDays ? ['seasonal', 'transitory'] : ['seasonal'] };
  }

  private tradingDayCycle(arima: Arima): number[] | undefined {
    if (!this.pretreated.hasTradingDays) return undefined;
    return tradingDayCycle(arima, this.options.trendBoundary);
  }

  private estimated(wanted: Wanted, period: number): ChosenModel | undefined {
    if (!canEstimate(wanted.order, period, this.x.length)) return undefined;
    return this.decomposed(estimateModel(this.x, period, wanted, this.options.maLimit));
  }

  private withoutIdleMa(given: ChosenModel): ChosenModel | undefined {
    const order = withoutIdleMa(given.arima);
    const model = order && this.estimated({ order, hasMean: given.hasMean }, given.arima.period);
    if (!model) return undefined;
    this.warnings.push(
      `SEATS has no use for an MA term of the model ${nameOf(given)}, and took ${describe(model)} instead.`,
    );
    return model;
  }

  private withBetterFit(given: ChosenModel): ChosenModel | undefined {
    const { arima, hasMean } = given;
    if (coefficientCount(arima) === 0) return undefined;
    const own = portmanteau(residualsOf(given, this.x), TEST_LAGS[arima.period]);
    const isWorse = own > this.options.ljungBoxLimit && own > WORSE_FIT * this.benchmark(arima.period);
    if (!isWorse) return undefined;
    const model = this.estimated({ order: orderOf(arima), hasMean }, arima.period);
    if (!model) return undefined;
    this.warnings.push(
      `The residuals are autocorrelated (Ljung-Box Q ${own.toFixed(1)}), so SEATS estimated the model again: ${describe(model)}.`,
    );
    return model;
  }

  /** A third AR root that would share the transitory with a trading-day cycle gives way to an MA term. */
  private withLoneTradingDays(given: ChosenModel): ChosenModel | undefined {
    const [p, d, q, P, D, Q] = orderOf(given.arima);
    const ar = this.tradingDayCycle(given.arima);
    if (!ar || p !== 3 || given.removed.includes('transitory')) return undefined;
    const order: ArimaOrder = [2, d, Math.min(q + 1, 3), P, D, Q];
    const model = this.estimated({ order, hasMean: given.hasMean, ar }, given.arima.period);
    if (!model) return undefined;
    this.warnings.push(
      `To set apart the trading-day cycle of the model ${nameOf(given)}, SEATS took ${describe(model)} instead.`,
    );
    return model;
  }

  /** X-13 compares SEATS' Q with the last it computed, so that the tables it prints change its results. */
  private benchmark(period: number): number {
    const { residuals } = this.pretreated;
    const { ljungBoxBenchmark } = this.options;
    if (ljungBoxBenchmark === 'none') return 0;
    if (ljungBoxBenchmark === 'squares' && residuals.length > YEARS_FOR_SQUARES * period) {
      return portmanteau(
        residuals.map((residual) => residual ** 2),
        2 * period,
      );
    }
    // The Q of Box and Pierce (1970).
    const correlations = autocorrelations(residuals, 2 * period).subarray(1);
    return residuals.length * dot(correlations, correlations);
  }

  /** Simplifies the model until it is admissible. If that leads nowhere, noise makes it so. */
  private replace(inadmissible: ChosenModel): [ChosenModel, string] {
    const tried = new Set<string>();
    let model = inadmissible;
    for (;;) {
      tried.add(nameOf(model));
      const nearby = nearbyCoefficients(model.arima);
      const simpler = simplerModel(model);
      let next: ChosenModel | undefined;
      if (nearby) next = this.decomposed({ ...model, arima: nearby });
      else if (!tried.has(formatOrder(simpler.order))) next = this.estimated(simpler, model.arima.period);
      if (next && isAdmissible(next.canonical)) return [next, `${describe(next)} instead`];
      if (!next || nearby) break;
      model = next;
    }
    return [
      { ...model, canonical: withAddedNoise(model.canonical) },
      `${nameOf(model)} with just enough white noise added, which leaves no irregular`,
    ];
  }
}

function portmanteau(residuals: Float64Array, lags: number): number {
  return ljungBox(residuals, Math.max(0, Math.min(lags, residuals.length - 2)));
}

export function nameOf({ arima }: Candidate): string {
  return formatOrder(orderOf(arima));
}

function describe(model: Candidate): string {
  const { ar, ma, sar, sma } = model.arima;
  const named = Object.entries({ AR: ar, MA: ma, 'seasonal AR': sar, 'seasonal MA': sma })
    .filter(([, values]) => values.length > 0)
    .map(([name, values]) => `${name} ${values.map((value) => value.toFixed(3)).join(' ')}`);
  return named.length > 0 ? `${nameOf(model)} with ${named.join(', ')}` : nameOf(model);
}
