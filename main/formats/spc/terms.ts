import { REGIME_PARTS } from '../../../engine/calendar/regime.js';
import type { Argument, Block, Item } from './block.js';
import type { Transform } from './transform.js';
import { LEAP_YEAR_FORMS, TRADING_DAY_FORMS, type Variable, type VariableOf } from './variables.js';

/** A coefficient's fixed value; undefined if it is estimated. */
export type Fixed = number | undefined;

const TESTS = Object.fromEntries(
  [...Object.keys({ ...TRADING_DAY_FORMS, ...LEAP_YEAR_FORMS }), 'easter', 'user'].map((name) => [
    name,
    name,
  ]),
);

export function partsOf({ regime }: VariableOf<'tradingDays'>): (typeof REGIME_PARTS)['both'] {
  return regime ? REGIME_PARTS[regime.effect] : ['throughout'];
}

export function contrastCount({ form }: VariableOf<'tradingDays'>): number {
  return form.type === 'td7' ? 6 : 1;
}

/** In levels, td brings a leap-year regressor with it; in logs, a prior adjustment. */
function hasLeapYearColumn({ form }: VariableOf<'tradingDays'>, transform: Transform): boolean {
  return form.family === 'flow' && transform === 'none';
}

function columnCount(variable: Variable, transform: Transform): number {
  if (variable.kind !== 'tradingDays') return 1;
  return (
    partsOf(variable).length * (contrastCount(variable) + Number(hasLeapYearColumn(variable, transform)))
  );
}

/** The regression spec's variables, joined with their fixed coefficients and their tests. */
export class Terms {
  readonly block: Block;
  readonly transform: Transform;
  /** The coefficients of the user's regressors, which follow those of the variables. */
  readonly userFixed: Fixed[];

  private readonly variables: Variable[];
  private readonly fixed = new Map<Variable, Fixed[]>();

  constructor(block: Block, variables: Variable[], transform: Transform) {
    this.block = block;
    this.variables = variables;
    this.transform = transform;
    this.userFixed = this.readFixed(block.get('b'));
    for (const variable of variables) {
      this.fixed.set(variable, this.userFixed.splice(0, columnCount(variable, transform)));
    }
  }

  ofKind<Kind extends Variable['kind']>(kind: Kind): VariableOf<Kind>[] {
    return this.variables.filter((variable): variable is VariableOf<Kind> => variable.kind === kind);
  }

  /** One entry a regressor of the variable, or none if the file fixes nothing. */
  fixedOf(variable: Variable | undefined): Fixed[] {
    return (variable && this.fixed.get(variable)) ?? [];
  }

  /** The entry of aictest that is one of these names. */
  testOf(...names: string[]): (Item & { name: string }) | undefined {
    const aictest = this.block.get('aictest');
    const [test, second] = (aictest?.present() ?? [])
      .map((item) => ({ ...item, name: aictest!.choice(TESTS, item) }))
      .filter(({ name }) => names.includes(name));
    if (second) this.refuseTest(second, `tests the same effect as ${test.text}. Remove one.`);
    return test;
  }

  refuseVariable({ item }: Variable, predicate: string): never {
    return this.block.get('variables')!.refuse(predicate, item);
  }

  refuseTest(test: Item, predicate: string): never {
    return this.block.get('aictest')!.refuse(predicate, test);
  }

  /** Starting values do not matter, since the regression is solved exactly. */
  private readFixed(b: Argument | undefined): Fixed[] {
    const given = b?.coefficients() ?? [];
    if (!b || !given.some(({ fixed }) => fixed)) return [];
    if (this.transform === 'auto') b.refuse('fixes coefficients on an unknown scale. Choose log or none.');
    const users = this.block.get('user')?.present().length ?? 0;
    const count = this.variables.reduce(
      (sum, variable) => sum + columnCount(variable, this.transform),
      users,
    );
    if (given.length !== count) {
      b.refuse(`has ${given.length} values for ${count} regressors. Give one each, or an empty place.`);
    }
    return given.map(({ value, fixed }) => (fixed ? value : undefined));
  }
}
