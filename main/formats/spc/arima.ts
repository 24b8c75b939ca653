import type { PartialSpec } from '../../../engine/spec/schema.js';
import { type Frequency, frequencyWith, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { type Argument, type Block, type Coefficient, POSITIVE, SHARE, whole } from './block.js';
import { compact } from './values.js';

type ArimaSpec = NonNullable<PartialSpec['arima']>;

/** One (p d q) of a model, with the lags that its AR and MA sides have. */
interface Factor {
  isSeasonal: boolean;
  ar: number[];
  differences: number;
  ma: number[];
}

const ORDER = String.raw`(\d+|\[[\d\s,]+\])`;
const FACTOR = new RegExp(String.raw`\(\s*${ORDER}[\s,]*(\d+)[\s,]*${ORDER}\s*\)\s*(\d*)\s*`, 'gy');
const HIGHEST = { regular: { lag: 36, differences: 3 }, seasonal: { lag: 4, differences: 2 } };
const ABSENT = { ar: [], differences: 0, ma: [] };

/** An order of 3 has the lags 1, 2 and 3; [1 3] lists them. */
function lagsOf(model: Argument, order: string, highest: number): number[] {
  const numbers = (order.match(/\d+/g) ?? []).map(Number);
  if (numbers.some((lag) => lag > highest)) model.refuse(`has an order above ${highest}. Lower it.`);
  if (!order.startsWith('[')) return Array.from({ length: numbers[0] }, (_, i) => i + 1);
  if (numbers.some((lag, i) => lag <= (numbers[i - 1] ?? 0)))
    model.refuse('must list its lags in rising order.');
  return numbers;
}

function readFactors(model: Argument, frequency: Frequency | undefined, warnings: string[]): Factor[] {
  const text = model.text.trim();
  const matches = [...text.matchAll(FACTOR)];
  if (matches.map(([written]) => written).join('') !== text || /\([\s,]*\d+[\s,]*\d*[\s,]*\)/.test(text)) {
    model.refuse('is not a model. Write it as (0 1 1)(0 1 1).');
  }
  const factors: Factor[] = [];
  for (const [, ar, differences, ma, period] of matches) {
    const isSeasonal = period ? Number(period) !== 1 : factors.some((factor) => !factor.isSeasonal);
    const isYearly = frequency
      ? Number(period) === PERIODS_PER_YEAR[frequency]
      : frequencyWith(Number(period));
    if ((isSeasonal && period && !isYearly) || factors.some((factor) => factor.isSeasonal === isSeasonal)) {
      model.refuse('is not supported. Use one regular factor, and one whose period is the year.');
    }
    if (isSeasonal && period && !frequency) {
      warnings.push(model.describe("has its seasonal factor applied at each series' own frequency."));
    }
    const highest = HIGHEST[isSeasonal ? 'seasonal' : 'regular'];
    if (Number(differences) > highest.differences) {
      model.refuse(`has more than ${highest.differences} differences in a factor. Lower them.`);
    }
    factors.push({
      isSeasonal,
      ar: lagsOf(model, ar, highest.lag),
      differences: Number(differences),
      ma: lagsOf(model, ma, highest.lag),
    });
  }
  return factors;
}

/** The coefficients of the regular and the seasonal factor. A lag that the model skips is a fixed zero. */
function readSide(block: Block, factors: Factor[], side: 'ar' | 'ma'): (Coefficient[] | undefined)[] {
  const argument = block.get(side);
  const given = argument?.coefficients() ?? [];
  const count = factors.flatMap((factor) => factor[side]).length;
  if (argument && given.length !== count) {
    argument.refuse(`has ${given.length} values for the model's ${count}. Give one each, or an empty place.`);
  }
  const sides: (Coefficient[] | undefined)[] = [];
  for (const { isSeasonal, [side]: lags } of factors) {
    const order = lags.at(-1) ?? 0;
    if (order === 0 || (!argument && lags.length === order)) continue;
    sides[Number(isSeasonal)] = Array.from({ length: order }, (_, i) =>
      lags.includes(i + 1) ? (given.shift() ?? { fixed: false }) : { value: 0, fixed: true },
    );
  }
  return sides;
}

/** The arima spec. Without a model X-13 fits white noise. */
export function readArima(block: Block, frequency: Frequency | undefined, warnings: string[]): ArimaSpec {
  const model = block.get('model');
  const factors = model ? readFactors(model, frequency, warnings) : [];
  const orderOf = (isSeasonal: boolean): [number, number, number] => {
    const { ar, differences, ma } = factors.find((factor) => factor.isSeasonal === isSeasonal) ?? ABSENT;
    return [ar.at(-1) ?? 0, differences, ma.at(-1) ?? 0];
  };
  const [ar, sar] = readSide(block, factors, 'ar');
  const [ma, sma] = readSide(block, factors, 'ma');
  return compact({ order: [...orderOf(false), ...orderOf(true)], ar, ma, sar, sma });
}

export function readAutomdl(block: Block): ArimaSpec {
  const differences = block.get('diff');
  if (differences?.pair().includes(undefined)) differences.refuse('needs both orders, as in (1, 1).');
  const search = compact({
    maxOrder: block.get('maxorder')?.numberPair([whole(0, 4), whole(0, 2)], [2, 1]),
    maxDifferences: block.get('maxdiff')?.numberPair([whole(0, 2), whole(0, 1)], [2, 1]),
    // X-13 identifies the differences whenever it is given their limits.
    differences: block.get('maxdiff')
      ? undefined
      : differences?.numberPair([whole(0, 2), whole(0, 1)], [0, 0]),
    mixed: block.get('mixed')?.flag(),
    balanced: block.get('balanced')?.flag(),
    acceptDefault: block.get('acceptdefault')?.flag(),
    ljungBoxLimit: block.get('ljungboxlimit')?.number(SHARE),
    reduceCritical: block.get('reducecv')?.number(SHARE),
    tLimit: block.get('armalimit')?.number(POSITIVE),
  });
  return { order: 'auto', search };
}
