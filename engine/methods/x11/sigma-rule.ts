import type { Range } from '../../time/timeline.js';
import { variancesDiffer } from './cochran.js';
import type { SigmaRule } from './extremes.js';
import { trimmed } from './frame.js';
import type { Plan } from './plan.js';

/** Where sigma is measured, in a table that lacks `margin` values at each end. */
export function measuredRange({ frame, extremes }: Plan, margin: number): Range {
  return trimmed(extremes.excludeForecasts ? frame.observed : frame.whole, margin);
}

/** Groups the months as calendarSigma asks. "significant" puts the given irregular to Cochran's test. */
export function sigmaGroups(plan: Plan, irregular: Float64Array, range: Range): SigmaRule['groups'] {
  const { frame, mode, extremes } = plan;
  const { calendarSigma } = extremes;
  if (calendarSigma === 'none') return undefined;
  // X-13 measures even the logs of the log-additive mode from 1, so there the test all but never fires.
  const centre = mode === 'additive' ? 0 : 1;
  if (calendarSigma === 'significant' && !variancesDiffer(frame, irregular, centre, range)) {
    return undefined;
  }
  return Array.from({ length: frame.period }, (_, season) =>
    Array.isArray(calendarSigma) ? Number(calendarSigma.includes(season + 1)) : season,
  );
}

export function sigmaRule(plan: Plan, margin: number, groups: SigmaRule['groups']): SigmaRule {
  return { limits: plan.extremes.sigmaLimits, groups, measured: measuredRange(plan, margin) };
}
