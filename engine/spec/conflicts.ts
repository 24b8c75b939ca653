import { METHODS } from '../methods/registry.js';
import { FACTORS } from '../regarima/arima.js';
import { pretreatmentSchema } from '../regarima/options.js';
import type { Spec } from './schema.js';

const ORDER_POSITIONS = { ar: 0, ma: 2, sar: 3, sma: 5 } as const;

/** Settings that are each valid but contradict each other, so that one would go unheeded. */
export function conflictsOf(spec: Spec): string[] {
  const unusedOptions = Object.keys(METHODS)
    .filter((id) => id !== spec.method && spec[id as Spec['method']] !== undefined)
    .map(
      (id) =>
        `${id}: these options go unused, as the method is "${spec.method}". Set "method" to "${id}", or remove them.`,
    );
  return [
    ...unusedOptions,
    ...(spec.pretreat ? [...arimaConflicts(spec), ...regressionConflicts(spec)] : withoutPretreatment(spec)),
  ];
}

function withoutPretreatment(spec: Spec): string[] {
  const defaults = pretreatmentSchema.parse({});
  const conflicts = (Object.keys(defaults) as (keyof typeof defaults)[])
    .filter((key) => JSON.stringify(spec[key]) !== JSON.stringify(defaults[key]))
    .map(
      (key) =>
        `${key}: this belongs to the pre-treatment, which is off. Remove it, or set "pretreat" to true.`,
    );
  if (METHODS[spec.method].needsModel) {
    conflicts.push(`pretreat: the method "${spec.method}" decomposes a model. Set "pretreat" to true.`);
  }
  return conflicts;
}

function arimaConflicts({ arima }: Spec): string[] {
  const conflicts: string[] = [];
  for (const factor of FACTORS) {
    const given = arima[factor] ?? [];
    if (given.length === 0) continue;
    const wanted = arima.order === 'auto' ? undefined : arima.order[ORDER_POSITIONS[factor]];
    if (wanted === undefined) {
      conflicts.push(`arima.${factor}: coefficients need a known model. Give arima.order, or remove them.`);
    } else if (given.length !== wanted) {
      conflicts.push(
        `arima.${factor}: the order calls for ${wanted} coefficients, not ${given.length}. Give one each.`,
      );
    } else if (given.some(({ fixed, value }) => fixed && value === undefined)) {
      conflicts.push(`arima.${factor}: a fixed coefficient has no "value". Give it one.`);
    }
  }
  if (arima.fixedMean !== undefined && (arima.mean !== true || arima.order === 'auto')) {
    conflicts.push('arima.fixedMean: this needs arima.order, and arima.mean set to true.');
  }
  return conflicts;
}

function regressionConflicts({ calendar, regressors }: Spec): string[] {
  const { tradingDays, leapYear, easter, feasts } = calendar;
  const effects = [
    ['calendar.tradingDays', tradingDays] as const,
    ['calendar.leapYear', leapYear] as const,
    ['calendar.easter', easter] as const,
    ...feasts.map((feast, i) => [`calendar.feasts[${i}]`, feast] as const),
    ...regressors.map((regressor, i) => [`regressors[${i}]`, regressor] as const),
  ];
  const conflicts = effects
    .filter(([, { test, fixed }]) => test && fixed !== undefined)
    .map(([path]) => `${path}: a fixed coefficient cannot be tested. Set "test" to false.`);
  if (!easter.test && easter.days.length > 1) {
    conflicts.push(
      'calendar.easter.days: without the test, nothing chooses among these. Give one, such as [8].',
    );
  }
  const names = regressors.map(({ name }) => name);
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) conflicts.push(`regressors: two are named "${twice}". Rename or remove one.`);
  return conflicts;
}
