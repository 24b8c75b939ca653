import { mean } from '../../../engine/numerics/statistics.js';
import type { UserRegressor } from '../../../engine/regarima/options.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import type { Argument, Block } from './block.js';
import { readData, type Reading } from './data.js';
import { labelOf } from './dates.js';
import type { Dating } from './series.js';
import type { Terms } from './terms.js';
import { compact } from './values.js';
import { TRADING_DAY_FORMS } from './variables.js';
import type { Blocks } from './vocabulary.js';

const CALENDAR_TYPES = 'td lom loq lpyear holiday holiday2 holiday3 holiday4 holiday5'.split(' ');

const COMPONENTS: Record<string, UserRegressor['component']> = {
  user: 'irregular',
  ao: 'irregular',
  ls: 'trend',
  so: 'seasonal',
  seasonal: 'seasonal',
  ...Object.fromEntries(CALENDAR_TYPES.map((type) => [type, 'calendar'])),
};

/** One usertype for all the regressors, or one each. */
function readTypes(block: Block, count: number): string[] {
  const argument = block.get('usertype');
  const types = argument?.choices(Object.fromEntries(Object.keys(COMPONENTS).map((type) => [type, type])));
  if (!argument || !types) return new Array<string>(count).fill('user');
  if (types.length === 1) return new Array<string>(count).fill(types[0]);
  if (types.length === count) return types;
  return argument.refuse(`has ${types.length} types for ${count} regressors. Give one, or one each.`);
}

/** X-13 centres over all the values that it is given, not over the series' span. */
function centre(values: number[], argument: Argument | undefined, frequency?: Frequency): number[] {
  if (!argument) return values;
  const cycle = !argument.choice({ mean: false, seasonal: true })
    ? 1
    : PERIODS_PER_YEAR[frequency ?? argument.refuse('needs the frequency. Add series{ period=12 } or 4.')];
  const means = Array.from({ length: cycle }, (_, season) =>
    mean(values.filter((_, t) => t % cycle === season)),
  );
  return values.map((value, t) => value - means[t % cycle]);
}

/** With trading days of the user's own, aictest=td tests the user's regressors and adds none. */
export function testsOwnTradingDays(terms: Terms): boolean {
  const count = terms.block.get('user')?.present().length ?? 0;
  const test = terms.testOf(...Object.keys(TRADING_DAY_FORMS));
  if (!test || count === 0 || !readTypes(terms.block, count).includes('td')) return false;
  if (test.name === 'td' && terms.ofKind('tradingDays').length === 0) return true;
  return terms.refuseTest(test, 'is not supported beside usertype=td. Keep one kind of trading days.');
}

export async function readUserRegressors(
  terms: Terms,
  { regression: block, x11 }: Blocks,
  dating: Dating,
  reading: Reading,
): Promise<UserRegressor[]> {
  const user = block.get('user');
  const names = user?.present().map(({ text }) => text) ?? [];
  if (!user || names.length === 0) {
    (block.get('data') ?? block.get('file'))?.refuse('needs names for its regressors. Add "user".');
    return [];
  }
  const types = readTypes(block, names.length);
  const data =
    (await readData(block, names.length, dating.frequency, reading)) ??
    user.refuse('has no values. Add "data" or "file".');
  const start = data.start ?? dating.start;
  const test = terms.testOf('user') !== undefined || testsOwnTradingDays(terms);
  const isRemoved = (x11.get('final')?.present().length ?? 0) > 0;
  return names.map((name, column) => {
    const values = data.values.filter((_, i) => i % names.length === column);
    return compact({
      name,
      start: start && labelOf(start),
      values: centre(values, block.get('centeruser'), dating.frequency ?? start?.frequency),
      component: isRemoved && types[column] === 'user' ? 'removed' : COMPONENTS[types[column]],
      test,
      fixed: terms.userFixed[column],
    });
  });
}
