import type { Regime } from '../../../engine/calendar/options.js';
import type { SpecifiedOutlier } from '../../../engine/regarima/options.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import type { Argument, Item } from './block.js';
import { advance, isAfter, labelOf, readDate, type SpcDate } from './dates.js';
import type { Dating } from './series.js';

export interface TradingDayForm {
  type: 'td7' | 'td2';
  /** flow: with the leap year; bare: without it. */
  family: 'flow' | 'bare' | 'stock';
}

export const TRADING_DAY_FORMS: Record<string, TradingDayForm> = {
  td: { type: 'td7', family: 'flow' },
  td1coef: { type: 'td2', family: 'flow' },
  tdnolpyear: { type: 'td7', family: 'bare' },
  td1nolpyear: { type: 'td2', family: 'bare' },
  tdstock: { type: 'td7', family: 'stock' },
  tdstock1coef: { type: 'td2', family: 'stock' },
};

export const LEAP_YEAR_FORMS: Record<string, 'regressor' | 'length'> = {
  lpyear: 'regressor',
  lom: 'length',
  loq: 'length',
};

type Meaning =
  | { kind: 'mean' }
  | { kind: 'tradingDays'; form: TradingDayForm; stockDay?: number; regime?: Omit<Regime, 'leapYear'> }
  | { kind: 'leapYear'; type: 'regressor' | 'length' }
  | { kind: 'feast'; feast: 'easter' | 'labor-day' | 'thanksgiving'; days: number }
  | { kind: 'outlier'; outlier: SpecifiedOutlier };

/** One of X-13's predefined regressors, with the place where the file names it. */
export type Variable = Meaning & { item: Item };
export type VariableOf<Kind extends Variable['kind']> = Extract<Variable, { kind: Kind }>;

const FEASTS = {
  easter: { feast: 'easter', least: 0, most: 25 },
  labor: { feast: 'labor-day', least: 1, most: 25 },
  thank: { feast: 'thanksgiving', least: -8, most: 17 },
} as const;

const OUTLIER_TYPES = { ao: 'AO', ls: 'LS', tc: 'TC', so: 'SO', rp: 'RP', tl: 'TLS' } as const;

/** By the slashes before and after the date. */
const REGIME_EFFECTS: Record<string, Regime['effect']> = {
  '/ /': 'both',
  '/ //': 'before',
  '// /': 'after',
  '// //': 'separate',
};

const SUPPORTED =
  `const, ${Object.keys({ ...TRADING_DAY_FORMS, ...LEAP_YEAR_FORMS }).join(', ')}, easter[8], labor[8], ` +
  'thank[1], ao, ls, tc or so with a date, and rp, tl, aos or lss with two';

/** A variable starts with a letter, so "easter [8]" is one. */
function joinPieces(items: Item[]): Item[] {
  const joined: Item[] = [];
  for (const { text, line } of items) {
    if (joined.length > 0 && !/^[a-z]/i.test(text)) joined.at(-1)!.text += text;
    else joined.push({ text, line });
  }
  return joined;
}

function readCalendarEffect(argument: Argument, item: Item, frequency?: Frequency): Meaning | undefined {
  const pattern = /^([a-z][a-z1]*)(?:\[([+-]?\d+)\])?(?:(\/\/?)([^/]+)(\/\/?))?$/;
  const [, name = '', window, before, date, after] = pattern.exec(item.text.toLowerCase()) ?? [];
  const days = (least: number, most: number): number => {
    if (Number(window) >= least && Number(window) <= most) return Number(window);
    return argument.refuse(`needs a number from ${least} to ${most} in brackets, as in ${name}[8].`, item);
  };
  if (Object.hasOwn(TRADING_DAY_FORMS, name)) {
    const form = TRADING_DAY_FORMS[name];
    if (window && form.family !== 'stock') return undefined;
    const stockDay = form.family === 'stock' ? days(1, 31) : undefined;
    if (!date) return { kind: 'tradingDays', form, stockDay };
    const period = labelOf(readDate(argument, item, frequency, date));
    return {
      kind: 'tradingDays',
      form,
      stockDay,
      regime: { period, effect: REGIME_EFFECTS[`${before} ${after}`] },
    };
  }
  if (date) return undefined;
  if (Object.hasOwn(FEASTS, name)) {
    const { feast, least, most } = FEASTS[name as keyof typeof FEASTS];
    return { kind: 'feast', feast, days: days(least, most) };
  }
  if (window) return undefined;
  if (Object.hasOwn(LEAP_YEAR_FORMS, name)) return { kind: 'leapYear', type: LEAP_YEAR_FORMS[name] };
  return name === 'const' ? { kind: 'mean' } : undefined;
}

/** Every period from one date to another. */
function sequence(argument: Argument, item: Item, from: SpcDate, to: SpcDate): SpcDate[] {
  const frequency = from.frequency ?? to.frequency;
  if (frequency) {
    const length = (to.year - from.year) * PERIODS_PER_YEAR[frequency] + to.season - from.season + 1;
    return Array.from({ length }, (_, t) => advance(from, t, frequency));
  }
  if (from.year < to.year) argument.refuse('needs the frequency. Add series{ period=12 } or 4.', item);
  return Array.from({ length: to.season - from.season + 1 }, (_, t) => ({
    ...from,
    season: from.season + t,
  }));
}

function readOutliers(argument: Argument, item: Item, dating: Dating): SpecifiedOutlier[] | undefined {
  const [, name, first, last] = /^(aos|lss|ao|ls|tc|so|rp|tl)(\d[^-]*)(?:-(.+))?$/i.exec(item.text) ?? [];
  if (!name) return undefined;
  const type = OUTLIER_TYPES[name.slice(0, 2).toLowerCase() as keyof typeof OUTLIER_TYPES];
  const isSequence = name.length === 3;
  const from = readDate(argument, item, dating.frequency, first);
  if (!isSequence && type !== 'RP' && type !== 'TLS') {
    return last ? argument.refuse('takes one date. Correct it.', item) : [{ type, period: labelOf(from) }];
  }
  if (!last) argument.refuse(`needs its last date too, as in ${name}2020.3-2020.4.`, item);
  const to =
    last === '0.0'
      ? (dating.end ?? argument.refuse('needs data in the spec. Write its last date out.', item))
      : readDate(argument, item, dating.frequency, last);
  if (isAfter(from, to)) argument.refuse('ends before it starts. Correct the dates.', item);
  if (!isSequence) return [{ type, period: labelOf(from), end: labelOf(to) }];
  return sequence(argument, item, from, to).map((date) => ({ type, period: labelOf(date) }));
}

/** The variables in the file's order, with each sequence of outliers written out. */
export function readVariables(argument: Argument | undefined, dating: Dating): Variable[] {
  if (!argument) return [];
  return joinPieces(argument.present()).flatMap((item): Variable[] => {
    const outliers = readOutliers(argument, item, dating);
    if (outliers) return outliers.map((outlier) => ({ kind: 'outlier', outlier, item }));
    const effect = readCalendarEffect(argument, item, dating.frequency);
    return effect ? [{ ...effect, item }] : argument.refuse(`is not supported. Use ${SUPPORTED}.`, item);
  });
}
