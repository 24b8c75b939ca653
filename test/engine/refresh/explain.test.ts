import { describe, expect, it } from 'vitest';
import { parseSpec } from '../../../engine/index.js';
import { withAdjusted } from '../../../engine/pipeline/force.js';
import type { Vintage } from '../../../engine/refresh/counterfactuals.js';
import { type Cause, CAUSES, explainRevision, type Explanation } from '../../../engine/refresh/explain.js';
import { describeModelChanges } from '../../../engine/refresh/model-changes.js';
import { largestGap, normals } from '../simulation.js';
import { first, next, specWith, upTo, VALUES } from './vintages.js';

const FILTERS = { x11: { seasonalFilter: '3x5', henderson: 13 } };
const base = first(upTo(144), specWith(FILTERS));
const REVISIONS = { 142: 1.01, 143: 0.98 };

/** Explains a revision, and checks that these causes alone have a part, and that the parts add up. */
function explained(before: Vintage, after: Vintage, causes: Cause[]): Explanation {
  const explanation = explainRevision(before, after);
  const { sa, t, saGrowth } = explanation;
  expect(CAUSES.filter((cause) => sa[cause].some((part) => part !== 0))).toEqual(causes);
  for (const figure of [sa, t, saGrowth]) {
    for (let k = 1; k < explanation.periods.length; k++) {
      expect(CAUSES.reduce((total, cause) => total + figure[cause][k]!, 0)).toBe(figure.revision[k]);
      expect(Math.abs(figure.after[k]! - figure.before[k]! - figure.revision[k]!)).toBeLessThan(1e-12);
    }
  }
  expect(JSON.parse(JSON.stringify(explanation))).toEqual(explanation);
  return explanation;
}

describe('a revision', () => {
  it.each([
    ['fixed', upTo(144), []],
    ['parameters', upTo(144), []],
    ['fixed', upTo(147), ['newObservations']],
    ['current', upTo(147), ['newObservations']],
    ['fixed', upTo(144, REVISIONS), ['revisedData']],
    ['parameters', upTo(147), ['newObservations', 'parameters']],
    ['fixedparameters', upTo(144, REVISIONS), ['revisedData', 'parameters']],
    ['projected', upTo(147), []],
    ['projected', upTo(147, REVISIONS), ['revisedData']],
  ] as const)('under %s has only the causes at work (%#)', (policy, series, causes) => {
    expect(explained(base, next(base, policy, series), [...causes])).toMatchObject({
      separated: true,
      notes: [],
    });
  });

  it('has parts that are the differences between the runs that lead to it', () => {
    const data = upTo(147, { ...REVISIONS, 145: 1.15 });
    const after = next(base, 'lastoutliers', data);
    const runs = [
      base,
      next(base, 'fixed', upTo(144, REVISIONS)),
      next(base, 'fixed', data),
      next(base, 'parameters', data),
      after,
    ];
    const { sa, saGrowth, modelChanges } = explained(base, after, [...CAUSES]);
    CAUSES.forEach((cause, k) => {
      const [from, to] = [runs[k].result.sa, runs[k + 1].result.sa];
      expect(
        largestGap(
          sa[cause],
          base.result.sa.map((_, t) => to[t] - from[t]),
        ),
      ).toBeLessThan(1e-9);
      expect(saGrowth[cause][143]).toBeCloseTo(100 * (to[143] / to[142] - from[143] / from[142]), 9);
    });
    expect(modelChanges).toEqual(['Outlier AO 2012-02 was added.']);
    explained(after, base, [...CAUSES]);
  });

  it.each([{ transform: 'none' }, { method: 'seats', x11: undefined }, { span: { from: '2002-01' } }])(
    'by the spec change %j is all model',
    (change) => {
      explained(
        base,
        next(base, 'parameters', base.series, { reference: specWith({ ...FILTERS, ...change }) }),
        ['model'],
      );
    },
  );

  it('is all parameters when frozen coefficients are freed', () => {
    const frozen = next(base, 'fixed', upTo(150));
    explained(frozen, next(frozen, 'parameters', upTo(150)), ['parameters']);
  });

  it.each(['projected', 'current'] as const)(
    'counts as new what %s had kept out of the factors',
    (policy) => {
      const held = next(base, policy, upTo(147));
      explained(held, next(held, 'fixed', upTo(147)), ['newObservations']);
      explained(held, next(held, 'parameters', upTo(148, REVISIONS)), [
        'revisedData',
        'newObservations',
        'parameters',
      ]);
    },
  );

  it('follows projected factors from a run in between', () => {
    const after = next(next(base, 'parameters', upTo(147)), 'projected', upTo(150));
    const { sa } = explained(base, after, ['newObservations', 'parameters']);
    expect(
      largestGap(explainRevision(base, next(base, 'fixed', upTo(147))).sa.revision, sa.newObservations),
    ).toBeLessThan(1e-9);
  });

  it('covers the common periods of series with other starts', () => {
    const later = next(base, 'parameters', {
      ...base.series,
      start: '2001-01',
      values: VALUES.slice(12, 146),
    });
    expect(explained(base, later, ['newObservations', 'parameters']).periods).toHaveLength(132);
    explained(later, base, ['newObservations', 'parameters']);
  });

  it('counts revised values of a regressor as revised data, and further values as nothing', () => {
    const priced = (values: number[]): Vintage['reference'] =>
      specWith({ ...FILTERS, regressors: [{ name: 'price', values, component: 'calendar' }] });
    const prices = [...normals(170, 3)];
    const start = first(upTo(144), priced(prices.slice(0, 156)));
    explained(start, next(start, 'fixed', upTo(147), { reference: priced(prices) }), ['newObservations']);
    const revised = priced(prices.map((value, t) => (t === 140 ? 3 : value)));
    explained(start, next(start, 'fixed', upTo(144), { reference: revised }), ['revisedData']);
  });

  it('repeats benchmarking, and counts later moves of sa with the model', () => {
    const forced = first(upTo(144), specWith({ ...FILTERS, benchmark: {} }));
    explained(forced, next(forced, 'fixed', upTo(156, REVISIONS)), ['revisedData', 'newObservations']);
    const after = next(base, 'fixed', upTo(147));
    const moved = {
      ...after,
      result: withAdjusted(
        after.result,
        after.result.sa.map((value) => value + 1),
      ),
    };
    expect(explained(base, moved, ['newObservations', 'model']).sa.model[100]).toBeCloseTo(1, 9);
  });

  it('needs no model', () => {
    const start = first(upTo(144), parseSpec({ pretreat: false, ...FILTERS }));
    explained(start, next(start, 'parameters', upTo(147, REVISIONS)), ['revisedData', 'newObservations']);
  });

  it('says so when the earlier model cannot take the later data', () => {
    const start = first(upTo(144), specWith({ transform: 'auto' }));
    const { separated, notes } = explained(start, next(start, 'fixed', upTo(146, { 145: 0 })), ['model']);
    expect(separated).toBe(false);
    expect(notes[0]).toMatch(/new observations is counted with.*Logs need positive values/);
  });

  it('is empty between frequencies', () => {
    const quarterly = first({ ...base.series, frequency: 'quarterly', start: '2000-Q1' });
    expect(explained(base, quarterly, [])).toMatchObject({ periods: [], saGrowth: { revision: [] } });
  });
});

it('tells the changes of a model, and not of its estimates', () => {
  expect(describeModelChanges(base.result, next(base, 'parameters', upTo(150)).result)).toEqual([]);
  const reference = specWith({
    arima: { order: [0, 1, 1, 0, 1, 1] },
    calendar: false,
    outliers: { types: [] },
    x11: { ...FILTERS.x11, henderson: 23, sigmaLimits: [2, 3] },
  });
  expect(describeModelChanges(base.result, first(base.series, reference).result)).toEqual([
    'The ARIMA model changed from (1 1 1)(0 1 1) to (0 1 1)(0 1 1).',
    'The calendar effects changed from trading days (td3), leap year (rescaled), Easter[8] to none.',
    'The length of the Henderson filter changed from 13 to 23.',
    'Outlier AO 2003-05 was removed.',
    'Outlier LS 2006-09 was removed.',
    'Other settings changed: x11.sigmaLimits.',
  ]);
});
