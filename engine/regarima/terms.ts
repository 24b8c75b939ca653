import type { FeastOptions, TradingDayType } from '../calendar/options.js';
import type { UserRegressor } from './options.js';
import type { Intervention } from './outliers.js';

/** What a candidate model holds, of everything that a test or a search can change. */
export interface Terms {
  mean: boolean;
  tradingDays: TradingDayType | 'none';
  /** "auto" comes and goes with the trading days. */
  leapYear: 'auto' | 'none' | 'regressor' | 'prior' | 'length';
  /** The days that the Easter effect lasts; 0 for none. */
  easter: number;
  feasts: readonly FeastOptions[];
  user: readonly UserRegressor[];
  /** Outliers that the search found, placed on the whole timeline. */
  detected: readonly Intervention[];
}
