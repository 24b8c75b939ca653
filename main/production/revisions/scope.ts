import { InputError } from '../../../engine/errors.js';
import {
  type Component,
  COMPONENTS,
  type Measure,
  MEASURES,
  type Subject,
} from '../../../engine/revisions/figures.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import { parsePeriod, type Period } from '../../../engine/time/period.js';
import { quote } from '../../formats/messages.js';

export interface ScopeRequest {
  /** By default the adjusted series. */
  components?: string[];
  measures?: string[];
  /** Only periods from this one on. */
  since?: string;
}

/** The figures that are looked at. */
export interface Scope {
  subjects: Subject[];
  since?: string;
}

/** Beyond so many series, figures for every period would not fit in an answer. */
const MOST_IN_DETAIL = 500;

export function scopeOf(
  { components, measures, since }: ScopeRequest,
  usualMeasures: Measure[],
  possible: readonly Component[] = COMPONENTS,
): Scope {
  if (since !== undefined) parsePeriod(since, 'monthly');
  const subjects = chosen('component', components, possible, ['sa']).flatMap((component) =>
    chosen('measure', measures, MEASURES, usualMeasures).map((measure) => ({ component, measure })),
  );
  return { subjects, since };
}

export function firstPeriodOf({ since }: Scope, frequency: Frequency): Period {
  return since === undefined ? -Infinity : parsePeriod(since, frequency);
}

export function checkDetail(series: number, remedy: string): void {
  if (series <= MOST_IN_DETAIL) return;
  throw new InputError(
    `Figures for every period are shown for up to ${MOST_IN_DETAIL} series, and these are ${series}. Choose ` +
      `some with --series or --group, or ${remedy}.`,
  );
}

function chosen<Id extends string>(
  what: string,
  given: string[] | undefined,
  possible: readonly Id[],
  usual: Id[],
): Id[] {
  const unknown = given?.find((id) => !possible.includes(id as Id));
  if (unknown !== undefined)
    throw new InputError(`There is no ${what} ${quote(unknown)} here. Choose among ${possible.join(', ')}.`);
  return given?.length ? [...new Set(given as Id[])] : usual;
}
