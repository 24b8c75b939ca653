import { mean } from '../numerics/statistics.js';
import {
  CRITERIA,
  type Criterion,
  DECISIVE_FAULTS,
  type Fault,
  FLAGGED_LIMITS,
  LEAST_MEAN_POINTS,
  POINTS,
  type Scale,
  type TestId,
} from './criteria.js';
import type { Outcome } from './outcome.js';

export type Grade = 'Good' | Fault | 'Undefined';

export interface GradedTest {
  id: string;
  /** What was tested, in words. */
  title: string;
  /** The statistic; null if the test could not run. */
  value: number | null;
  pValue: number | null;
  grade: Grade;
  /** Why the test could not run, or where the fault lies. */
  note?: string;
}

export interface Quality {
  grade: Grade;
  tests: GradedTest[];
}

export type Outcomes = Partial<Record<TestId, Outcome>>;

const GRAVEST_FIRST: readonly Fault[] = ['Error', 'Severe', 'Bad', 'Uncertain'];

export function gradeOn(scale: Scale, { value, pValue, verdict }: Outcome): Grade {
  if (scale.when === 'verdict is') {
    if (verdict === undefined) return 'Undefined';
    return GRAVEST_FIRST.find((fault) => scale.limits[fault] === verdict) ?? 'Good';
  }
  const measure = scale.when === 'p below' ? pValue : value;
  if (measure === null) return 'Undefined';
  const reaches = (limit: number | undefined): boolean => {
    if (limit === undefined) return false;
    if (scale.when === 'p below') return measure < limit;
    return scale.when === 'value above' ? measure > limit : measure >= limit;
  };
  return GRAVEST_FIRST.find((fault) => reaches(scale.limits[fault])) ?? 'Good';
}

export function summaryOf(grades: Grade[]): Grade {
  const decisive = DECISIVE_FAULTS.find((fault) => grades.includes(fault));
  if (decisive) return decisive;
  const points = grades.flatMap((grade) => (POINTS as Partial<Record<Grade, number>>)[grade] ?? []);
  if (points.length === 0) return 'Undefined';
  const meanPoints = mean(points);
  if (meanPoints >= LEAST_MEAN_POINTS.Good) return 'Good';
  return meanPoints >= LEAST_MEAN_POINTS.Uncertain ? 'Uncertain' : 'Bad';
}

export function gradeOutcomes(outcomes: Outcomes, hasTradingDays: boolean): Quality {
  const tests: GradedTest[] = [];
  for (const [id, { title, scale, scaleWithTradingDays = scale }] of Object.entries<Criterion>(CRITERIA)) {
    const outcome = outcomes[id as TestId];
    if (!outcome) continue;
    const { value, pValue, note } = outcome;
    const grade = gradeOn(hasTradingDays ? scaleWithTradingDays : scale, outcome);
    tests.push({ id, title, value, pValue, grade, ...(note && { note }) });
  }
  return { grade: summaryOf(tests.map(({ grade }) => grade)), tests };
}

/** null for an estimate that has no accepted limits. */
export function spanVerdict(id: string, percentFlagged: number): 'stable' | 'doubtful' | 'unstable' | null {
  const limits = FLAGGED_LIMITS[id];
  if (!limits) return null;
  if (percentFlagged < limits.doubtful) return 'stable';
  return percentFlagged > limits.unstable ? 'unstable' : 'doubtful';
}
