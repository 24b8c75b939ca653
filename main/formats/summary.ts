import { formatOrder } from '../../engine/regarima/arima.js';
import type { Adjustment, Outlier } from '../../engine/result.js';

/** An adjustment's choices in a few words each, as the summary table and the summary sheet show them. */
export interface Summary {
  arima: string;
  calendar: string;
  outliers: string;
  /** The titles of the tests that are Bad or worse, worst first. */
  failedTests: string[];
}

export function summarise(adjustment: Adjustment): Summary {
  const { model, quality } = adjustment;
  return {
    arima: model ? formatOrder(model.arima) : '',
    calendar: model ? calendarEffects(adjustment).join(', ') : '',
    outliers: model?.outliers.map(outlierLabel).join(', ') ?? '',
    failedTests: ['Error', 'Severe', 'Bad']
      .flatMap((level) => quality.tests.filter(({ grade }) => grade === level))
      .map(({ title }) => title),
  };
}

/** The resolved spec keeps only the effects that the tests retained. */
function calendarEffects({ spec }: Adjustment): string[] {
  const { tradingDays, leapYear, easter, feasts, holidays } = spec.calendar;
  const effects: string[] = [];
  if (tradingDays.type !== 'none') {
    const stock = tradingDays.stockDay ? ' stock' : '';
    const country = typeof holidays === 'object' ? (holidays.country ?? 'own holidays') : holidays;
    effects.push(`${tradingDays.type}${stock}${country ? ` (${country})` : ''}`);
  }
  if (leapYear.type === 'length') effects.push('length of period');
  if (leapYear.type === 'regressor' || leapYear.type === 'prior') effects.push('leap year');
  effects.push(...easter.days.map((days) => `Easter[${days}]`), ...feasts.map(({ feast }) => feast));
  return effects.concat(
    spec.regressors.filter(({ component }) => component === 'calendar').map(({ name }) => name),
  );
}

function outlierLabel({ type, period, end }: Outlier): string {
  return end ? `${type} ${period} to ${end}` : `${type} ${period}`;
}
