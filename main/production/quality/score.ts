import { type Grade, gradeOn } from '../../../engine/diagnostics/grade.js';
import type { Indicator, IndicatorId, Measures } from '../../../engine/diagnostics/indicators.js';
import { FAULTS, indicatorsOf, type ScoringValues } from './scoring.js';

/** What one test adds to a score. */
export interface Contribution {
  id: IndicatorId;
  /** Undefined if the test could not run. */
  grade: Grade;
  /** Its p-value, or for M7 and Q its statistic. */
  measure: number | null;
  points: number;
}

export interface Score {
  /** Higher is worse. */
  score: number;
  /** The tests that add to it, the largest first. */
  contributors: Contribution[];
}

export function gradeOf({ when, limits }: Indicator, measure: number | null): Grade {
  return gradeOn({ when, limits }, { value: measure, pValue: measure });
}

/**
 * JDCruncheR's sum of weights times points, except that a missing test never flatters: one that could not
 * run counts at its worst grade, and the weight of one that does not apply is shared among the others.
 */
export function scorer(values: ScoringValues): (measures: Measures, seriesWeight: number) => Score {
  const indicators = indicatorsOf(values).filter(([, { weight }]) => weight > 0);
  const weightOf = (some: typeof indicators): number => some.reduce((sum, [, { weight }]) => sum + weight, 0);
  return (measures, seriesWeight) => {
    const applicable = indicators.filter(([id]) => measures[id] !== undefined);
    const counted = applicable.length > 0 ? applicable : indicators;
    const scale = (seriesWeight * weightOf(indicators)) / weightOf(counted);
    const contributors: Contribution[] = [];
    for (const [id, indicator] of counted) {
      const measure = measures[id] ?? null;
      const grade = gradeOf(indicator, measure);
      const counts = measure === null ? FAULTS.findLast((f) => indicator.limits[f] !== undefined) : grade;
      const points = indicator.weight * (values[`points.${counts}`] ?? 0);
      if (points > 0) contributors.push({ id, grade, measure, points: scale * points });
    }
    contributors.sort((a, b) => b.points - a.points);
    return { score: withoutNoise(contributors.reduce((sum, { points }) => sum + points, 0)), contributors };
  };
}

/** So that equal scores tie, and one at a gate's limit is not above it by a rounding error. */
export function withoutNoise(points: number): number {
  return Number(points.toPrecision(12));
}

/** Best first. A series on which no test could run is not taken to be any better than the worst. */
export const GRADE_ORDER: readonly Grade[] = ['Good', 'Uncertain', 'Bad', 'Severe', 'Error', 'Undefined'];

export function gradesBelow(grade: Grade, other: Grade): number {
  return GRADE_ORDER.indexOf(grade) - GRADE_ORDER.indexOf(other);
}
