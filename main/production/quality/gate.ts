import { z } from 'zod';
import { listSome, quote } from '../../formats/messages.js';
import type { AssessedSeries, Assessment } from './assess.js';
import { gradesBelow } from './score.js';
import { signedPercent } from './wording.js';

const GATE_GRADES = ['Good', 'Uncertain', 'Bad', 'Severe', 'Error'] as const;

export const gateSchema = z.strictObject({
  maxFailed: z.int().min(0).default(0).describe('The most series that may have failed.'),
  worstGrade: z.enum(GATE_GRADES).default('Severe').describe('The worst grade that a series may have.'),
  maxScore: z.number().min(0).optional().describe('The highest score that a series may have.'),
  maxRevision: z
    .number()
    .min(0)
    .optional()
    .describe('The largest revision, in percent, of any adjusted figure of the last release.'),
  maxMissing: z
    .int()
    .min(0)
    .optional()
    .describe('The most series of the last release that the run may lack.'),
  exemptAccepted: z.boolean().default(true).describe('Whether accepted series are exempt from the rules.'),
});

export type GateRules = z.output<typeof gateSchema>;

/** A sentence for each rule that is broken, naming the first few series that break it. */
export function breaches({ series, snapshot, baseline }: Assessment, rules: GateRules): string[] {
  const { maxFailed, worstGrade, maxScore = Infinity, maxRevision = Infinity, maxMissing = Infinity } = rules;
  const judged = series.filter(({ accepted }) => !(accepted && rules.exemptAccepted));
  const above = (limit: number, size: (one: AssessedSeries) => number): AssessedSeries[] =>
    judged.filter((one) => size(one) > limit).sort((a, b) => size(b) - size(a));
  const present = new Set(snapshot.entries.map(({ name }) => name));

  const failed = judged.filter(({ status }) => status === 'failed').map(({ name }) => quote(name));
  const missing = (baseline?.entries ?? []).filter(({ name }) => !present.has(name));
  const graded = above(0, ({ grade }) => (grade ? gradesBelow(grade, worstGrade) : 0));
  const scored = above(maxScore, ({ score }) => score ?? 0);
  const revised = above(maxRevision, ({ changes }) => Math.abs(changes?.revision?.percent ?? 0));
  const sentence = (offenders: string[], allowed: number, offence: string): string[] =>
    offenders.length > allowed ? [`${offenders.length} series ${offence}: ${listSome(offenders)}.`] : [];
  return [
    ...sentence(failed, maxFailed, `failed, and ${maxFailed || 'none'} may`),
    ...sentence(
      missing.map(({ name }) => quote(name)),
      maxMissing,
      `of ${baseline?.label} missing, and ${maxMissing || 'none'} may be`,
    ),
    ...sentence(
      graded.map(({ name, grade }) => `${quote(name)} (${grade})`),
      0,
      `graded worse than ${worstGrade}`,
    ),
    ...sentence(
      scored.map(({ name, score }) => `${quote(name)} (${Number(score!.toPrecision(5))})`),
      0,
      `scored above ${maxScore}`,
    ),
    ...sentence(
      revised.map(({ name, changes }) => {
        const { percent, period } = changes!.revision!;
        return `${quote(name)} (${signedPercent(percent)} in ${period})`;
      }),
      0,
      `revised by more than ${maxRevision}% since ${baseline?.label}`,
    ),
  ];
}
