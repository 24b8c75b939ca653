import type { Timeline } from '../time/timeline.js';
import { feastRegressor } from './feasts.js';
import type { CalendarRegressor } from './regressor.js';

/** X-13's easter[days]: the share of the days before Easter Sunday in each period, centred. */
export function easterRegressor(timeline: Timeline, days: number): CalendarRegressor {
  return feastRegressor(timeline, { feast: 'easter', from: -days, to: -1, test: false }, undefined);
}
