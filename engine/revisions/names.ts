import type { Part } from './causes.js';
import type { Component, Measure } from './figures.js';

export const COMPONENT_NAMES: Record<Component, string> = {
  sa: 'seasonally adjusted series',
  t: 'trend',
  y: 'raw series',
  s: 'seasonal effect',
  cal: 'calendar effect',
  i: 'irregular',
};

export const MEASURE_NAMES: Record<Measure, string> = {
  level: 'level',
  change: 'change on the period before',
  growth: 'growth on the period before',
  yearly: 'growth on the year before',
};

/** As a heading. */
export const PART_NAMES: Record<Part, string> = {
  revisedData: 'Revised data',
  newObservations: 'New observations',
  parameters: 'Parameters',
  model: 'Model or spec',
  aggregation: 'Aggregation',
  limit: 'Limit',
};
