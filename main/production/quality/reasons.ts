// Why a series is in the review queue, and how far up each reason takes it.
import type { TestId } from '../../../engine/diagnostics/criteria.js';
import type { Grade } from '../../../engine/diagnostics/grade.js';
import { listSome } from '../../formats/messages.js';
import type { Changes } from './changes.js';
import { type Contribution, gradesBelow } from './score.js';
import type { ScoringValues } from './scoring.js';
import { faultInWords, signedPercent, WORDING, wordingOf } from './wording.js';

export interface Reason {
  kind: 'failed' | 'tests' | 'severeTest' | 'revision' | 'model' | 'outlier' | 'grade' | 'new';
  /** A sentence. */
  text: string;
  /** Its share of the priority; 0 for a failure, which ranks first anyway. */
  points: number;
}

/** One reason for each fault, however many tests show it. */
export function testReasons(contributors: Contribution[]): Reason[] {
  const byFault = new Map<string, Contribution[]>();
  for (const each of contributors) {
    const { fault } = wordingOf(each.id, each.measure);
    byFault.set(fault, [...(byFault.get(fault) ?? []), each]);
  }
  return [...byFault.values()].map((tests) => {
    const isDoubt = tests.every(({ grade }) => grade === 'Uncertain');
    return {
      kind: 'tests',
      text: `${faultInWords(wordingOf(tests[0].id, tests[0].measure), isDoubt)}.`,
      points: tests.reduce((sum, { points }) => sum + points, 0),
    };
  });
}

/** A test outside the score can decide the grade, and must not leave its series at the bottom of the queue. */
export function severeTestReasons(faults: Record<string, Grade>, values: ScoringValues): Reason[] {
  const ids = Object.keys(faults).filter((id) => faults[id] !== 'Bad' && !(`weight.${id}` in values));
  const texts = new Set(ids.map((id) => `${faultInWords(WORDING[id as TestId])}.`));
  return [...texts].map((text) => ({ kind: 'severeTest', text, points: values['review.severeTest'] }));
}

export function changeReasons(changes: Changes, grade: Grade, values: ScoringValues): Reason[] {
  const { isNew, revision, model, newOutliers } = changes;
  const reasons: Reason[] = [];
  const add = (kind: Reason['kind'], times: number, text: string): void => {
    if (times > 0) reasons.push({ kind, text, points: times * values[`review.${kind}`] });
  };
  add('new', Number(isNew), 'Not in the last release.');
  if (revision && Math.abs(revision.percent) >= values['review.revisionFrom']) {
    const { percent, period } = revision;
    add('revision', Math.abs(percent), `Revised by ${signedPercent(percent)} in ${period}.`);
  }
  add('model', Math.sign(model.length), model.join(' '));
  const plural = newOutliers.length > 1 ? 's' : '';
  add('outlier', newOutliers.length, `New outlier${plural} ${listSome(newOutliers, 3)}.`);
  if (changes.grade)
    add('grade', gradesBelow(grade, changes.grade), `Fell from ${changes.grade} to ${grade}.`);
  return reasons;
}

/** The weightiest first, and each sentence once. */
export function ranked(reasons: Reason[]): Reason[] {
  const byText = new Map<string, Reason>();
  for (const reason of reasons) {
    const same = byText.get(reason.text);
    byText.set(reason.text, same ? { ...same, points: same.points + reason.points } : reason);
  }
  return [...byText.values()].filter(({ points }) => points > 0).sort((a, b) => b.points - a.points);
}
