import type { X11Options } from '../../../engine/methods/x11/options.js';
import type { PartialSpec } from '../../../engine/spec/schema.js';
import { type Argument, between, type Block, type Domain, POSITIVE } from './block.js';
import { MONTH_NUMBERS } from './dates.js';
import { readTransform } from './transform.js';
import { compact } from './values.js';
import type { Blocks } from './vocabulary.js';

const MODES = {
  mult: 'multiplicative',
  add: 'additive',
  logadd: 'log-additive',
  pseudoadd: 'pseudo-additive',
} as const;

const FILTERS = {
  s3x1: '3x1',
  s3x3: '3x3',
  s3x5: '3x5',
  s3x9: '3x9',
  s3x15: '3x15',
  stable: 'stable',
  x11default: 'x11default',
  msr: 'msr',
} as const;

const HENDERSON_LENGTH: Domain = {
  has: (length) => length % 2 === 1 && length >= 3 && length <= 101,
  wording: 'an odd number from 3 to 101',
};

/** X-11 follows a transform that the file names, and is multiplicative when it names none. */
function readMode(blocks: Blocks, hasModel: boolean, warnings: string[]): X11Options['mode'] {
  const { x11, regression, outlier } = blocks;
  const transform = readTransform(blocks.transform);
  const mode = x11.get('mode');
  if (mode && transform === 'auto')
    mode.refuse('competes with function=auto, which sets the mode. Remove one.');
  if (mode) return mode.choice(MODES);
  if (transform === 'log' || transform === 'none') return transform === 'log' ? MODES.mult : MODES.add;
  if (transform === 'auto' || !hasModel || !x11.isGiven) return 'auto';
  if (regression.isGiven || outlier.isGiven) {
    warnings.push(
      x11.describe(
        'is multiplicative but the model is in levels, which fails if it has regression effects. Add ' +
          'transform{ function=log }, or mode=add.',
      ),
    );
  }
  return MODES.mult;
}

function readFilters(argument: Argument | undefined): X11Options['seasonalFilter'] | undefined {
  if (!argument) return undefined;
  if (argument.items.length === 1) return argument.choice(FILTERS);
  if (argument.items.includes(undefined))
    argument.refuse('has an empty place. Name a filter for each period.');
  return argument.choices(FILTERS);
}

function readSigmaLimits(argument: Argument | undefined): X11Options['sigmaLimits'] | undefined {
  const limits = argument?.numberPair([POSITIVE, POSITIVE], [1.5, 2.5]);
  if (limits && limits[0] >= limits[1]) argument!.refuse('must have the lower limit first. Correct it.');
  return limits;
}

function readCalendarSigma(block: Block): X11Options['calendarSigma'] | undefined {
  const argument = block.get('calendarsigma');
  const sigma = argument?.choice({
    none: 'none',
    all: 'all',
    signif: 'significant',
    select: 'select',
  } as const);
  if (sigma !== 'select') return sigma;
  const periods = block.get('sigmavec') ?? argument!.refuse('needs its periods. Add sigmavec=(jan feb).');
  return periods.choices({ ...MONTH_NUMBERS, q1: 1, q2: 2, q3: 3, q4: 4 });
}

function readX11(blocks: Blocks, hasModel: boolean, warnings: string[]): PartialSpec['x11'] {
  const { x11 } = blocks;
  // The user's regressors can be left out of the adjusted series, but outliers cannot.
  x11.get('final')?.choices({ user: true });
  return compact({
    mode: readMode(blocks, hasModel, warnings),
    seasonalFilter: readFilters(x11.get('seasonalma')),
    henderson: x11.get('trendma')?.number(HENDERSON_LENGTH),
    trendIcRatio: x11.get('trendic')?.number(POSITIVE),
    sigmaLimits: readSigmaLimits(x11.get('sigmalim')),
    calendarSigma: readCalendarSigma(x11),
    excludeForecasts: x11.get('excludefcst')?.flag(),
  });
}

/** Asking for the autocorrelations of squared residuals changes when X-13's SEATS estimates a model again. */
function asksForSquares(check: Block): boolean {
  const tables = ['print', 'save'].flatMap((name) => check.get(name)?.present() ?? []);
  const words = tables.map(({ text }) => text.toLowerCase().replace(/^\+/, ''));
  const isAsked = (names: string[], levels: string[]): boolean =>
    [...names, ...levels].some((word) => words.includes(word)) &&
    !names.some((name) => words.includes(`-${name}`));
  return (
    isAsked(['acfsquared', 'ac2'], ['default', 'alltables', 'all']) ||
    isAsked(['acfsquaredplot', 'ap2'], ['default', 'all'])
  );
}

function readSeats({ seats: block, check }: Blocks): PartialSpec['seats'] {
  return compact({
    ljungBoxLimit: block.get('qmax')?.number(between(0, 1e6)),
    ljungBoxBenchmark: asksForSquares(check) ? ('squares' as const) : undefined,
    approximate: block.get('noadmiss')?.flag(),
    trendBoundary: block.get('rmod')?.number(between(0, 1)),
    seasonalTolerance: block.get('epsphi')?.number(between(0, 10)),
    maLimit: block.get('xl')?.number(between(0.5, 1)),
  });
}

export function readMethod(blocks: Blocks, hasModel: boolean, warnings: string[]): PartialSpec {
  const { x11, seats } = blocks;
  if (x11.isGiven && seats.isGiven) seats.refuse(`competes with x11 on line ${x11.line}. Remove one.`);
  if (seats.isGiven) return { method: 'seats', seats: readSeats(blocks) };
  if (!x11.isGiven) warnings.push('It has no x11 or seats spec, so X-13 would not adjust; X-11 is used.');
  return { method: 'x11', x11: readX11(blocks, hasModel, warnings) };
}
