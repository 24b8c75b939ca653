import type { Decomposition, Method, MethodInput, PartPurpose } from '../method.js';
import { caveats, checkFinite } from './caveats.js';
import { componentsOf, outcomeOf } from './components.js';
import { detailsOf } from './details.js';
import { figuresOf } from './figures.js';
import { chooseMode } from './mode.js';
import { type X11Options, x11Options } from './options.js';
import { type Passes, runPasses } from './passes.js';
import { type Plan, planOf } from './plan.js';

/** One value if all the months agree. */
function collapsed<Filter>(filters: Filter[]): Filter | Filter[] {
  return filters.every((filter) => filter === filters[0]) ? filters[0] : filters;
}

/** The filters asked for, with X-11's default wherever the moving seasonality ratio would choose. */
function withoutMsr({ seasonalFilter }: X11Options): NonNullable<X11Options['preliminarySeasonalFilter']> {
  return collapsed([seasonalFilter].flat().map((filter) => (filter === 'msr' ? 'x11default' : filter)));
}

/** The automatic choices, written down. They differ from pass to pass, hence the preliminary keys. */
function resolve(options: X11Options, plan: Plan, { b, c, d }: Passes): X11Options {
  const resolved: X11Options = { ...options, mode: plan.mode, henderson: d.finalTrend.length };
  if (!plan.hasOneHenderson) resolved.preliminaryHenderson = [b.trend.length, c.trend.length, d.trend.length];
  if ([options.seasonalFilter].flat().includes('msr')) {
    resolved.seasonalFilter = collapsed(d.filters);
    resolved.preliminarySeasonalFilter ??= withoutMsr(options);
  }
  return resolved;
}

function decompose(input: MethodInput, options: X11Options): Decomposition<X11Options> {
  const warnings: string[] = [];
  const mode = chooseMode(input, options.mode, warnings);
  const plan = planOf(input, options, mode);
  const passes = runPasses(plan, mode === 'log-additive' ? input.linearised.map(Math.log) : input.linearised);
  const components = componentsOf(input, plan, passes);
  checkFinite(mode, passes, components);
  const outcome = outcomeOf(input, plan, passes, components);
  const figures = figuresOf(plan, passes, outcome);
  warnings.push(...caveats(options, plan, passes, figures));
  return {
    mode,
    sa: components.adjusted,
    t: components.trend,
    s: components.seasonal,
    figures,
    ...(input.wantsDetails && { details: detailsOf(input, plan, passes, outcome) }),
    resolved: resolve(options, plan, passes),
    warnings,
  };
}

/** X-13 chooses the filters afresh for a revision history, but gives every sliding span the same. */
function forPart(options: X11Options, { mode }: X11Options, purpose: PartPurpose): X11Options {
  return { ...options, mode, ...(purpose === 'span' && { seasonalFilter: withoutMsr(options) }) };
}

export const x11: Method<X11Options> = {
  description: 'X-11: iterated moving averages, as in X-13ARIMA-SEATS',
  options: x11Options,
  needsModel: false,
  defaultHorizon: (periodsPerYear) => periodsPerYear,
  impliedTransform: ({ mode }) => (mode === 'auto' ? undefined : mode === 'additive' ? 'none' : 'log'),
  forPart,
  decompose,
};
