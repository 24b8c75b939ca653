import { z } from 'zod';
import type { Frequency } from './frequency.js';
import { formatPeriod, parsePeriod, type Period, periodSchema } from './period.js';

/** Consecutive periods. */
export interface Timeline {
  frequency: Frequency;
  first: Period;
  length: number;
}

/** Positions start..end - 1 of a timeline. */
export interface Range {
  start: number;
  end: number;
}

export const spanSchema = z.strictObject({
  from: periodSchema.optional().describe('The first period.'),
  to: periodSchema.optional().describe('The last period.'),
});

export type Span = z.output<typeof spanSchema>;

export function labelAt({ frequency, first }: Timeline, position: number): string {
  return formatPeriod(first + position, frequency);
}

export function labelsOf(timeline: Timeline): string[] {
  return Array.from({ length: timeline.length }, (_, position) => labelAt(timeline, position));
}

/** The position of a labelled period, which may lie outside the timeline. */
export function positionOf({ frequency, first }: Timeline, label: string, edge?: 'first' | 'last'): number {
  return parsePeriod(label, frequency, edge) - first;
}

/** The part of a timeline that a span covers; empty if they do not meet. */
export function rangeOf(timeline: Timeline, span: Span | undefined): Range {
  const clamp = (position: number): number => Math.min(Math.max(position, 0), timeline.length);
  const start = span?.from ? clamp(positionOf(timeline, span.from)) : 0;
  const end = span?.to ? clamp(positionOf(timeline, span.to, 'last') + 1) : timeline.length;
  return { start, end: Math.max(start, end) };
}

/** The timeline of a range, which may reach beyond the original on either side. */
export function sliceTimeline({ frequency, first }: Timeline, { start, end }: Range): Timeline {
  return { frequency, first: first + start, length: end - start };
}
