// Faults of a spec that its schema lets pass, and that do not depend on the series.
import type { Almanac } from '../../../engine/calendar/almanac.js';
import { countHolidaysAsSundays } from '../../../engine/calendar/holidays.js';
import { InputError } from '../../../engine/errors.js';
import { laySample } from '../../../engine/regarima/sample.js';
import { placeSpecifiedOutliers } from '../../../engine/regarima/user-terms.js';
import type { Spec } from '../../../engine/spec/schema.js';
import { parsePeriod } from '../../../engine/time/period.js';

const ANY_YEAR = 2021;

export function tryOut(spec: Spec, almanac: Almanac | undefined): void {
  tryPeriods(spec);
  tryOutliers(spec);
  if (spec.calendar.holidays) tryHolidays(spec.calendar.holidays, almanac);
}

/** As months, since every period that exists at some frequency can be read as those. */
function tryPeriods({ span, estimation, outliers, regressors, calendar }: Spec): void {
  const spans = { span, 'estimation.span': estimation.span, 'outliers.span': outliers.span };
  for (const [key, { from = '0000', to = '9999' } = {}] of Object.entries(spans)) {
    if (parsePeriod(from, 'monthly') > parsePeriod(to, 'monthly', 'last')) {
      throw new InputError(`${key}: it ends in ${to}, before it starts in ${from}. Correct one of them.`);
    }
  }
  for (const period of [calendar.tradingDays.regime?.period, ...regressors.map(({ start }) => start)]) {
    if (period !== undefined) parsePeriod(period, 'monthly');
  }
}

function tryOutliers(spec: Spec): void {
  const values = new Float64Array(36);
  const timeline = { frequency: 'monthly', first: 12 * ANY_YEAR, length: values.length } as const;
  const options = { ...spec, estimation: { ...spec.estimation, span: undefined } };
  const sample = laySample({ timeline, values, origin: String(ANY_YEAR) }, options, 0);
  placeSpecifiedOutliers(spec.outliers.specified, sample, []);
}

/** Rules that clash do so in every year, or in one in which a holiday starts, ends or happens once. */
function tryHolidays(
  holidays: NonNullable<Spec['calendar']['holidays']>,
  almanac: Almanac | undefined,
): void {
  const years = (typeof holidays === 'string' ? [] : holidays.days).flatMap((day) =>
    'date' in day
      ? Number.parseInt(day.date)
      : [day.firstYear, day.lastYear].filter((year) => year !== undefined),
  );
  for (const first of new Set([ANY_YEAR, ...years])) {
    countHolidaysAsSundays(new Float64Array(7), { frequency: 'annual', first, length: 1 }, holidays, almanac);
  }
}
