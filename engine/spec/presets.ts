import { AIRLINE } from '../regarima/arima.js';
import type { PartialSpec } from './schema.js';

export interface Preset {
  id: string;
  description: string;
  spec: PartialSpec;
}

const airline: PartialSpec = { arima: { order: AIRLINE } };
const noCalendar: PartialSpec = { calendar: { tradingDays: { type: 'none' }, easter: { days: [] } } };
const workingDays: PartialSpec = { calendar: { tradingDays: { type: 'td2' } } };

/** JDemetra+'s predefined X-13 specs. The schema's defaults are RSA5c. */
export const PRESETS: readonly Preset[] = [
  { id: 'X11', description: 'X-11 alone: no pre-treatment, no forecasts', spec: { pretreat: false } },
  {
    id: 'RSA0',
    description: 'Levels; airline model; no outliers or calendar',
    spec: { transform: 'none', outliers: { types: [] }, ...airline, ...noCalendar },
  },
  { id: 'RSA1', description: 'Log test; outliers; airline model', spec: { ...airline, ...noCalendar } },
  {
    id: 'RSA2c',
    description: 'RSA1 with working days, leap year and Easter',
    spec: { ...airline, ...workingDays },
  },
  { id: 'RSA3', description: 'Log test; outliers; automatic model', spec: noCalendar },
  { id: 'RSA4c', description: 'RSA3 with working days, leap year and Easter', spec: workingDays },
  { id: 'RSA5c', description: 'RSA3 with six trading-day contrasts, leap year and Easter', spec: {} },
];

export const DEFAULT_PRESET = 'RSA5c';

/** Finds a preset in any letter case, with or without its final "c", as JDemetra+ does. */
export function findPreset(name: string): Preset | undefined {
  const wanted = name.toLowerCase();
  return PRESETS.find(({ id }) => [wanted, `${wanted}c`].includes(id.toLowerCase()));
}
