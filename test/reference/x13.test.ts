import { beforeAll, describe, expect, it } from 'vitest';
import { comparisons } from './material.js';

const RETAIL = 'retail-us-monthly.csv';
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Absolute differences over the mean size of the reference. A failure is infinitely far. */
function differences(ours, theirs) {
  if (ours?.length !== theirs.length) return [Infinity];
  const size = mean(theirs.map(Math.abs)) || 1;
  return theirs.map((value, t) => Math.abs(ours[t] - value) / size);
}
const gap = ({ ours, theirs }, ...keys) =>
  Math.max(...keys.flatMap((key) => differences(ours[key], theirs[key])));
const outliersOf = ({ model }) =>
  model?.outliers
    .map(({ type, period }) => type + period)
    .sort()
    .join();
const hasSameOutliers = ({ ours, theirs }) => outliersOf(ours) === outliersOf(theirs);

/** The share of cases that pass. It is printed with the misses, for docs/figures.md. */
function share(title, cases, passes) {
  const misses = cases.filter((each) => !passes(each)).map(({ name }) => name);
  const listed = misses.length > 0 ? `; not ${misses.join(', ')}` : '';
  process.stdout.write(`${title}: ${cases.length - misses.length} of ${cases.length}${listed}\n`);
  return 1 - misses.length / cases.length;
}

function casesOf(spec) {
  const cases = [];
  beforeAll(async () => cases.push(...(await comparisons(spec))), 600_000);
  return cases;
}

describe.each(['x11-plain', 'x11-additive', 'x11-log-additive'])('%s', (spec) => {
  const cases = casesOf(spec);

  it('gives sa, t and s within 1e-7 on every series', () => {
    const largest = Math.max(...cases.map((each) => gap(each, 'sa', 't', 's')));
    process.stdout.write(
      `${spec}: the largest gap in ${cases.length} series is ${largest.toExponential(1)}\n`,
    );
    expect(cases.length).toBeGreaterThan(0);
    expect(largest).toBeLessThan(1e-7);
  });

  it('gives the M statistics, Q and the F tests to the printed digits', () => {
    const printed = (key) => (/^(m\d+|stableF|movingF|kruskalWallis)$/.test(key) ? 3 : 2);
    for (const { name, ours, theirs } of cases) {
      for (const [key, value] of Object.entries(theirs.diagnostics)) {
        const own = ours.diagnostics[key];
        if (typeof value === 'string') expect(own, `${name} ${key}`).toBe(value);
        else expect(Math.abs(own - value), `${name} ${key}`).toBeLessThan(0.5001 * 10 ** -printed(key));
      }
    }
  });
});

describe('airline-x11', () => {
  const cases = casesOf('airline-x11');
  const passes = (each) => hasSameOutliers(each) && gap(each, 'sa') < 1e-4;

  it('finds the same outliers, and sa within 1e-4, on 95% of series', () => {
    expect(share('airline-x11', cases, passes)).toBeGreaterThanOrEqual(0.95);
  });

  it('then has the same coefficients, standard errors, likelihood and forecasts', () => {
    for (const { name, ours, theirs } of cases.filter(passes)) {
      for (const own of ours.model.coefficients) {
        const { value, se } = theirs.model.coefficients.find((other) => other.name === own.name);
        expect(Math.abs(own.value - value) / se, `${name} ${own.name}`).toBeLessThan(0.05);
        expect(Math.abs(own.se / se - 1), `${name} ${own.name} se`).toBeLessThan(0.01);
      }
      expect(ours.model.logLikelihood, name).toBeCloseTo(theirs.model.logLikelihood, 3);
      expect(ours.model.aicc, name).toBeCloseTo(theirs.model.aicc, 2);
      expect(Math.max(...differences(ours.forecast.y, theirs.forecast.y)), name).toBeLessThan(1e-4);
    }
  });
});

describe.each(['airline-seats', 'arima-seats'])('%s', (spec) => {
  const cases = casesOf(spec);

  it('gives sa, t and s within 1e-3 on 90% of series', () => {
    expect(share(spec, cases, (each) => gap(each, 'sa', 't', 's') < 1e-3)).toBeGreaterThanOrEqual(0.9);
  });
});

describe.each(['auto-x11', 'auto-seats'])('%s', (spec) => {
  const cases = casesOf(spec);
  const isClose = ({ ours, theirs }) => mean(differences(ours.sa, theirs.sa)) < 1e-3;

  it.each([
    ['retail-us', ({ data }) => data === RETAIL],
    ['the other series', ({ data }) => data !== RETAIL],
  ])('is within 0.1%% on average on 85%% of %s', (group, belongs) => {
    expect(share(`${spec}, ${group}`, cases.filter(belongs), isClose)).toBeGreaterThanOrEqual(0.85);
  });
});
