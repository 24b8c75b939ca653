// x13-results.json holds what X-13ARIMA-SEATS 1.1 gave for parts of the example data: the first, middle
// and last values of D10 to D12, the figures of its .udg file, and the sums of squares of other tables.
// Where there is a model, it is the airline in logs with the fixed coefficients below.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adjust, type Adjustment, type PartialSpec, type Series } from '../../../../engine/index.js';
import { formatPeriod } from '../../../../engine/time/period.js';
import { type Options, unemployment } from './inputs.js';

interface Case extends Record<'s' | 'sa' | 't', number[]> {
  title: string;
  column: string;
  months: number;
  skip: number;
  length: number;
  x11: Options;
  model?: { horizon: number; backcasts: number; hasOutliers: boolean };
  figures: Record<string, number>;
  squares: Record<string, number>;
}

const CASES = JSON.parse(readFileSync(new URL('x13-results.json', import.meta.url), 'utf8')) as Case[];
const TWO_DECIMALS = ['q', 'qWithoutM2', 'icRatio', 'isRatio'];

function seriesOf({ column, months, skip, length }: Case): Series {
  const frequency = months === 1 ? 'monthly' : 'quarterly';
  const start = formatPeriod((2000 * 12) / months + skip, frequency);
  return { name: column, frequency, start, values: unemployment(column, months).slice(skip, skip + length) };
}

function specOf({ x11, model }: Case): PartialSpec {
  const common = { x11, diagnostics: { details: true } };
  if (!model) return { ...common, pretreat: false };
  return {
    ...common,
    transform: 'log',
    arima: {
      order: [0, 1, 1, 0, 1, 1],
      ma: [{ value: 0.4, fixed: true }],
      sma: [{ value: 0.6, fixed: true }],
    },
    calendar: { tradingDays: { type: 'none' }, easter: { days: [] } },
    forecast: { horizon: model.horizon, backcasts: model.backcasts },
    outliers: {
      types: [],
      specified: model.hasOutliers
        ? [
            { type: 'AO', period: '2003-05', fixed: 0.2 },
            { type: 'LS', period: '2008-11', fixed: 0.3 },
            { type: 'TC', period: '2005-02', fixed: -0.15 },
            { type: 'SO', period: '2004-07', fixed: 0.1 },
          ]
        : [],
    },
  };
}

function adjusted(series: Series, spec: PartialSpec): Adjustment {
  const result = adjust(series, spec);
  if (result.status === 'failed') throw new Error(result.error);
  return result;
}

describe.each(CASES)('X-11 with $title', (expected) => {
  const series = seriesOf(expected);
  const result = adjusted(series, specOf(expected));

  it('gives the components of X-13', () => {
    for (const component of ['s', 'sa', 't'] as const) {
      [0, expected.length >> 1, expected.length - 1].forEach((t, index) => {
        expect(result[component][t] / expected[component][index]).toBeCloseTo(1, 8);
      });
    }
  });

  it('gives its figures to the printed digits, and no other M statistic', () => {
    for (const [name, value] of Object.entries(expected.figures)) {
      expect(result.diagnostics[name], name).toBeCloseTo(value, TWO_DECIMALS.includes(name) ? 2 : 3);
    }
    expect('m8' in result.diagnostics).toBe('m8' in expected.figures);
  });

  it('gives its tables', () => {
    for (const [id, squares] of Object.entries(expected.squares)) {
      const { values } = result.details!.series.find((table) => table.id === id)!;
      const total = values.reduce<number>((before, value) => before + (value ?? 0) ** 2, 0);
      expect(total / squares, id).toBeCloseTo(1, 8);
    }
  });

  it('is reproduced to the bit by its resolved options', () => {
    expect(JSON.stringify(result.spec.x11)).not.toMatch(/auto|msr/);
    const { s, sa, t, diagnostics } = result;
    expect(adjusted(series, { ...specOf(expected), x11: result.spec.x11 })).toMatchObject({
      s,
      sa,
      t,
      diagnostics,
    });
  });
});
