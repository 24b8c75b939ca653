import { expect, it } from 'vitest';
import type { Grade, GradedTest } from '../../../engine/diagnostics/grade.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import { summarise } from '../../../main/formats/summary.js';
import { adjustment, MODEL } from './results.js';

it.each([
  [undefined, 'td2, Easter[8]'],
  ['FR', 'td2 (FR), Easter[8]'],
  [{ country: 'FR' }, 'td2 (FR), Easter[8]'],
  [{ days: [{ month: 7, day: 14 }] }, 'td2 (own holidays), Easter[8]'],
])('names the calendar effects with the holidays %j', (holidays, expected) => {
  const spec = parseSpec({ calendar: { holidays, tradingDays: 'td2', easter: 8 } });
  expect(summarise(adjustment('a', ['2020-01'], { spec, model: MODEL })).calendar).toBe(expected);
});

it('lists the failed tests, worst first', () => {
  const graded = (grade: Grade): GradedTest => ({ id: grade, title: grade, value: 0, pValue: 0, grade });
  const tests = (['Bad', 'Good', 'Severe', 'Uncertain'] as const).map(graded);
  const summary = summarise(adjustment('a', ['2020-01'], { quality: { grade: 'Severe', tests } }));
  expect(summary.failedTests).toEqual(['Severe', 'Bad']);
});
