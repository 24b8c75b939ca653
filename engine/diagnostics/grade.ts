export type Grade = 'Good' | 'Uncertain' | 'Bad' | 'Severe' | 'Error' | 'Undefined';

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
