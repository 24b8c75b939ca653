import { AIRLINE } from '../../../engine/regarima/arima.js';
import type { PartialSpec } from '../../../engine/spec/schema.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { readArima, readAutomdl } from './arima.js';
import { ANY, type Argument, type Block, POSITIVE, SHARE, whole } from './block.js';
import { readCalendar } from './calendar.js';
import type { Reading } from './data.js';
import { labelOf, readDate, readSpan } from './dates.js';
import { type Dating, readModelSpan } from './series.js';
import { Terms } from './terms.js';
import { readPriorAdjustment, readTransform } from './transform.js';
import { readUserRegressors, testsOwnTradingDays } from './user-regressors.js';
import { compact } from './values.js';
import { readVariables } from './variables.js';
import type { Blocks } from './vocabulary.js';

type OutlierSpec = NonNullable<PartialSpec['outliers']>;

/** Any of these makes X-13 estimate a model. */
const MODEL_SPECS = [
  'regression',
  'arima',
  'automdl',
  'estimate',
  'forecast',
  'check',
  'identify',
  'seats',
] as const;

const SEARCHED: Record<string, NonNullable<OutlierSpec['types']>> = {
  ao: ['AO'],
  ls: ['LS'],
  tc: ['TC'],
  all: ['AO', 'LS', 'TC'],
  none: [],
};

const MOST_PROJECTED = 240;
/** What X-13 puts in place of a missing value. */
const USUAL_PLACEHOLDER = 1e9;

function readCritical(argument: Argument | undefined): OutlierSpec['critical'] {
  if (!argument) return undefined;
  if (argument.items.length === 1) return argument.number(POSITIVE);
  if (argument.items.length > 3)
    argument.refuse('takes one value, or one each for AO, LS and TC. Correct it.');
  const [AO, LS, TC] = argument.items.map((item) => item && argument.number(POSITIVE, item));
  return compact({ AO, LS, TC });
}

function readOutliers({ outlier, regression }: Blocks, terms: Terms, frequency?: Frequency): OutlierSpec {
  const [tcRate, other] = [outlier, regression].flatMap((block) => block.get('tcrate')?.number(SHARE) ?? []);
  if (other !== undefined && other !== tcRate) {
    outlier.get('tcrate')!.refuse('differs from that of regression. Remove one.');
  }
  const types = outlier.get('types')?.choices(SEARCHED).flat() ?? (outlier.isGiven ? ['AO', 'LS'] : []);
  return compact({
    types: SEARCHED.all.filter((type) => types.includes(type)),
    critical: readCritical(outlier.get('critical')),
    span: readSpan(outlier.get('span'), frequency),
    tcRate,
    specified: terms
      .ofKind('outlier')
      .map((variable) => compact({ ...variable.outlier, fixed: terms.fixedOf(variable)[0] })),
  });
}

function readOrders(
  { arima, automdl }: Blocks,
  terms: Terms,
  dating: Dating,
  reading: Reading,
): PartialSpec['arima'] {
  if (arima.isGiven && automdl.isGiven)
    automdl.refuse(`competes with arima on line ${arima.line}. Remove one.`);
  const [constant] = terms.ofKind('mean');
  const testsMean = automdl.isGiven && (automdl.get('checkmu')?.flag() ?? true);
  return compact({
    ...(automdl.isGiven ? readAutomdl(automdl) : readArima(arima, dating.frequency, reading.warnings)),
    mean: testsMean ? ('auto' as const) : constant !== undefined,
    fixedMean: terms.fixedOf(constant)[0],
  });
}

function readTestMargin(regression: Block): number | undefined {
  const argument = regression.get('aicdiff');
  if (!argument) return undefined;
  const margins = argument.items.map((item) => (item ? argument.number(ANY, item) : 0));
  const tests = regression.get('aictest')?.present().length ?? 0;
  if (new Set(margins).size > 1 || (margins.length > 1 && margins.length < tests)) {
    argument.refuse('is not supported. Give one margin for all the tests.');
  }
  return margins[0];
}

/** X-13 forecasts at least three years for SEATS, and at least 12 periods. */
function readHorizon({ forecast, seats }: Blocks, frequency: Frequency = 'monthly'): number | undefined {
  const horizon = forecast.get('maxlead')?.number(whole(0, MOST_PROJECTED));
  if (!seats.isGiven || horizon === undefined) return horizon;
  return horizon <= 12 ? undefined : Math.max(horizon, 3 * PERIODS_PER_YEAR[frequency]);
}

/** X-13 does not backcast from a model that starts later than the series. */
function readBackcasts(
  { forecast, series }: Blocks,
  { frequency, start }: Dating,
  warnings: string[],
): number | undefined {
  const argument = forecast.get('maxback');
  const backcasts = argument?.number(whole(0, MOST_PROJECTED));
  const [modelled, adjusted = start && labelOf(start)] = ['modelspan', 'span'].map((name) => {
    const span = series.get(name);
    const first = span?.pair()[0];
    return first && labelOf(readDate(span!, first, frequency));
  });
  if (!backcasts || !modelled || modelled === adjusted) return backcasts;
  warnings.push(argument!.describe('is left out, as in X-13, because modelspan starts after the series.'));
  return 0;
}

/** The pre-treatment. X-13 does nothing that it is not asked for, so every default of ours is overridden. */
export async function readModel(blocks: Blocks, dating: Dating, reading: Reading): Promise<PartialSpec> {
  const transform = readTransform(blocks.transform) ?? 'none';
  const { regression, estimate, forecast, outlier } = blocks;
  const placeholder = blocks.series.get('missingval');
  if (transform === 'auto' && placeholder && placeholder.number(ANY) !== USUAL_PLACEHOLDER) {
    placeholder.refuse("sways X-13's log test, and is not supported with function=auto. Remove it.");
  }
  const terms = new Terms(regression, readVariables(regression.get('variables'), dating), transform);
  const model = {
    transform,
    arima: readOrders(blocks, terms, dating, reading),
    calendar: readCalendar(terms, blocks, testsOwnTradingDays(terms)),
    outliers: readOutliers(blocks, terms, dating.frequency),
    regressors: await readUserRegressors(terms, blocks, dating, reading),
    estimation: compact({
      span: readModelSpan(blocks, dating),
      tolerance: estimate.get('tol')?.number(POSITIVE),
      maxIterations: estimate.get('maxiter')?.number(whole(1, 1e6)),
      logMargin: blocks.transform.get('aicdiff')?.number(ANY),
      testMargin: readTestMargin(regression),
    }),
    forecast: compact({
      horizon: readHorizon(blocks, dating.frequency),
      backcasts: readBackcasts(blocks, dating, reading.warnings),
      coverage: forecast.get('probability')?.number(SHARE),
    }),
  };
  if (MODEL_SPECS.some((name) => blocks[name].isGiven)) return model;
  if (outlier.isGiven) {
    reading.warnings.push(
      outlier.describe('has no model to work with; as in X-13, nothing is searched for.'),
    );
  }
  if (transform !== 'auto' && readPriorAdjustment(blocks.transform) !== 'lpyear') return { pretreat: false };
  // The airline model serves only the log test, or carries the prior adjustment; it extends nothing.
  return {
    ...model,
    arima: { order: AIRLINE, mean: false },
    outliers: { types: [] },
    forecast: { horizon: 0 },
  };
}
