import type { TestId } from '../../../engine/diagnostics/criteria.js';
import type { Grade } from '../../../engine/diagnostics/grade.js';
import { INDICATORS } from '../../../engine/diagnostics/indicators.js';
import type { Adjustment } from '../../../engine/result.js';
import { type Contribution, gradesBelow } from './score.js';
import { faultInWords, WORDING, wordingOf } from './wording.js';

/** One thing that is wrong with an adjustment. */
export interface Finding {
  fault: string;
  /** The worst among its tests. */
  grade: Grade;
  /** Each test that shows it, with its figure. */
  evidence: string[];
  advice: string;
}

function pInWords(pValue: number): string {
  return pValue < 0.001 ? 'p < 0.001' : `p = ${Number(pValue.toPrecision(2))}`;
}

/** The tests that add to the score, and the other failed ones, gathered by what they mean. */
export function findingsOf({ quality }: Adjustment, contributors: Contribution[]): Finding[] {
  const scored = contributors.map(({ id, grade, measure }) => {
    if (measure === null) return { ...wordingOf(id, null), grade, shown: WORDING[id].name };
    const figure = INDICATORS[id].when === 'p below' ? pInWords(measure) : measure.toFixed(2);
    return { ...WORDING[id], grade, shown: `${WORDING[id].name} (${figure})` };
  });
  const others = quality.tests
    .filter(({ id, grade }) => !(id in INDICATORS) && ['Bad', 'Severe', 'Error'].includes(grade))
    .map(({ id, grade, value, pValue, note }) => {
      const wording = WORDING[id as TestId];
      const figure = note?.replace(/\.$/, '') ?? (pValue === null ? value?.toPrecision(3) : pInWords(pValue));
      return { ...wording, grade, shown: `${wording.name} (${figure})` };
    });

  const worstFirst = [...scored, ...others].sort((a, b) => gradesBelow(b.grade, a.grade));
  const findings = new Map<string, Finding>();
  for (const test of worstFirst) {
    const { fault, advice, grade, shown } = test;
    if (!findings.has(fault))
      findings.set(fault, { fault: faultInWords(test, grade === 'Uncertain'), grade, evidence: [], advice });
    findings.get(fault)!.evidence.push(shown);
  }
  return [...findings.values()];
}
