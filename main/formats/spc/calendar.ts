import type { Regime } from '../../../engine/calendar/options.js';
import { REGIME_PARTS } from '../../../engine/calendar/regime.js';
import type { PartialSpec } from '../../../engine/spec/schema.js';
import { contrastCount, type Fixed, partsOf, type Terms } from './terms.js';
import { readPriorAdjustment } from './transform.js';
import { compact } from './values.js';
import { LEAP_YEAR_FORMS, TRADING_DAY_FORMS, type TradingDayForm, type VariableOf } from './variables.js';
import type { Blocks } from './vocabulary.js';

type CalendarSpec = NonNullable<PartialSpec['calendar']>;
type TradingDayVariable = VariableOf<'tradingDays'>;

interface TradingDays {
  options: NonNullable<CalendarSpec['tradingDays']>;
  family?: TradingDayForm['family'];
  /** The coefficient of the leap-year regressor that td has in levels. */
  leapYearFixed?: Fixed;
}

const LAST_DAY = 31;

/** One regime from a variable that has one, or from td and td//date/ together. */
function regimeOf(terms: Terms, variables: TradingDayVariable[]): Regime | undefined {
  const [first] = variables;
  const changing = variables.find(({ regime }) => regime);
  const parts = String(variables.flatMap(partsOf).sort());
  const effect = (Object.keys(REGIME_PARTS) as Regime['effect'][]).find(
    (name) => String([...REGIME_PARTS[name]].sort()) === parts,
  );
  const fits = ({ form, stockDay, regime }: TradingDayVariable): boolean =>
    form === first.form &&
    stockDay === first.stockDay &&
    (!regime || regime.period === changing!.regime!.period);
  if (variables.length > 1 && !(effect && variables.every(fits))) {
    terms.refuseVariable(variables[1], `does not go with ${first.item.text}. Use one form, with one change.`);
  }
  if (!changing) return undefined;
  const isTested = terms.testOf(...Object.keys(TRADING_DAY_FORMS)) !== undefined;
  if (isTested && effect === 'separate') {
    terms.refuseVariable(changing, 'cannot be tested. Write it as /date/, which fits the same model.');
  }
  // When X-13 adds the leap-year regressor itself, after a test, it adds one for the whole series.
  const inLevels = isTested ? 'none' : 'regressor';
  const leapYear = first.form.family !== 'flow' ? 'none' : terms.transform === 'none' ? inLevels : 'prior';
  return { period: changing.regime!.period, effect: effect!, leapYear };
}

function namedTradingDays(terms: Terms, variables: TradingDayVariable[]): TradingDays {
  const { form, stockDay } = variables[0];
  const regime = regimeOf(terms, variables);
  const byPart = new Map(
    variables.flatMap((variable) => {
      const [fixed, parts] = [terms.fixedOf(variable), partsOf(variable)];
      const size = fixed.length / parts.length;
      return parts.map((part, i) => [part, fixed.slice(i * size, (i + 1) * size)] as const);
    }),
  );
  const [leapYearFixed] = byPart.get('throughout')?.splice(contrastCount(variables[0])) ?? [];
  const values = (regime ? REGIME_PARTS[regime.effect] : ['throughout' as const]).flatMap((part) =>
    byPart.get(part)!,
  );
  const fixed = values.some((value) => value !== undefined)
    ? values.map((value) => value ?? null)
    : undefined;
  const options = compact({ type: form.type, test: false, stockDay, regime, fixed });
  return { options, family: form.family, leapYearFixed };
}

/** X-13 tests the variable that the file names, or else six contrasts and one. */
function readTradingDays(terms: Terms, isStock: boolean, testsOwn: boolean): TradingDays {
  const variables = terms.ofKind('tradingDays');
  const test = testsOwn ? undefined : terms.testOf(...Object.keys(TRADING_DAY_FORMS));
  const named = variables.length > 0 ? namedTradingDays(terms, variables) : undefined;
  if (!test) return named ?? { options: { type: 'none' } };
  const asked = TRADING_DAY_FORMS[test.name];
  if (named && test.name !== 'td' && asked !== variables[0].form) {
    terms.refuseTest(test, `does not match the variable ${variables[0].item.text}. Make the two agree.`);
  }
  const family = named?.family ?? (isStock && asked.family === 'flow' ? 'stock' : asked.family);
  const options =
    named?.options ?? compact({ type: asked.type, stockDay: family === 'stock' ? LAST_DAY : undefined });
  const triesOne = options.type === 'td7' && (!named || family === 'stock');
  return { ...named, family, options: { ...options, test: true, alternatives: triesOne ? ['td2'] : [] } };
}

function readLeapYear(terms: Terms, blocks: Blocks, tradingDays: TradingDays): CalendarSpec['leapYear'] {
  const [variable, second] = terms.ofKind('leapYear');
  const test = terms.testOf(...Object.keys(LEAP_YEAR_FORMS));
  const prior = readPriorAdjustment(blocks.transform);
  const isFlow = tradingDays.family === 'flow';
  const twice = 'counts the leap year twice. Keep one of td, lpyear, lom and adjust; tdnolpyear has none.';
  if (second || (variable && isFlow)) terms.refuseVariable(second ?? variable, twice);
  if (test && (isFlow || (variable && variable.type !== LEAP_YEAR_FORMS[test.name])))
    terms.refuseTest(test, twice);
  if (prior === 'lpyear' && (isFlow || variable || test)) blocks.transform.get('adjust')!.refuse(twice);

  if (prior === 'lpyear') return { type: 'prior' };
  if (test)
    return compact({ type: LEAP_YEAR_FORMS[test.name], test: true, fixed: terms.fixedOf(variable)[0] });
  if (variable) return compact({ type: variable.type, fixed: terms.fixedOf(variable)[0] });
  if (!isFlow) return { type: 'none' };
  const { regime, test: isTested } = tradingDays.options;
  if (prior === 'none' && terms.transform !== 'none' && terms.ofKind('tradingDays').length > 0) {
    if (terms.transform === 'log' && !isTested) return { type: 'none' };
    blocks.transform.get('adjust')!.refuse('is not supported with td and a test. Use tdnolpyear instead.');
  }
  if (regime?.leapYear === 'regressor' && !REGIME_PARTS[regime.effect!].includes('throughout'))
    return { type: 'none' };
  return compact({ type: 'auto' as const, fixed: tradingDays.leapYearFixed });
}

function readFeasts(terms: Terms, isStock: boolean): Pick<CalendarSpec, 'easter' | 'feasts'> {
  const variables = terms.ofKind('feast');
  const test = terms.testOf('easter');
  if (test && isStock) terms.refuseTest(test, 'is not supported for a stock series. Remove it.');
  const easters = variables.filter(({ feast }) => feast === 'easter');
  const sunday = easters.find(({ days }) => days === 0);
  if (test && sunday && easters.length > 1) {
    terms.refuseVariable(sunday, 'cannot be tested against other Easter windows. Remove it, or them.');
  }
  // calendar.easter holds the windows that are tested, or the first; the others count as feasts.
  const windows = easters.filter(({ days }) => days > 0).slice(0, test ? undefined : 1);
  const fixed = windows.map((variable) => terms.fixedOf(variable)[0]).find((value) => value !== undefined);
  const days = test && easters.length === 0 ? [1, 8, 15] : windows.map((variable) => variable.days);
  const feasts = variables
    .filter((variable) => !windows.includes(variable))
    .map((variable) =>
      compact({
        feast: variable.feast,
        from: 0 - variable.days,
        to: variable.feast === 'thanksgiving' ? undefined : variable === sunday ? 0 : -1,
        test: test !== undefined && variable === sunday,
        fixed: terms.fixedOf(variable)[0],
      }),
    );
  return { easter: compact({ days, test: test !== undefined, fixed }), feasts };
}

/** The calendar effects. `testsOwn` says that aictest=td is meant for the user's own regressors. */
export function readCalendar(terms: Terms, blocks: Blocks, testsOwn: boolean): CalendarSpec {
  const isStock = blocks.series.get('type')?.choice({ flow: false, stock: true }) ?? false;
  const tradingDays = readTradingDays(terms, isStock, testsOwn);
  return {
    tradingDays: tradingDays.options,
    leapYear: readLeapYear(terms, blocks, tradingDays),
    ...readFeasts(terms, isStock),
  };
}
