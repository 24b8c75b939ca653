// The workspace's setting that says how series are scored and ranked.
import { z } from 'zod';
import {
  type Indicator,
  INDICATOR_IDS,
  type IndicatorId,
  INDICATORS,
} from '../../../engine/diagnostics/indicators.js';
import { InputError } from '../../../engine/errors.js';
import { define, definitionOf, versionsOf } from '../../workspace/definitions.js';
import type { Stamp, Workspace } from '../../workspace/workspace.js';

/** Every number of the setting under its key, such as "weight.m7" or "limit.m7.Bad". */
export type ScoringValues = Record<string, number>;

export interface Scoring {
  /** 0 while the defaults have never been changed. */
  version: number;
  values: ScoringValues;
}

export interface ScoringVersion extends Stamp {
  version: number;
  /** Where it departs from the defaults. */
  edits: ScoringValues;
}

export const FAULTS = ['Uncertain', 'Bad', 'Severe'] as const;

const NAME = 'scoring';

export const DEFAULT_SCORING: Readonly<ScoringValues> = {
  ...Object.fromEntries(INDICATOR_IDS.map((id) => [`weight.${id}`, INDICATORS[id].weight])),
  ...Object.fromEntries(
    INDICATOR_IDS.flatMap((id) =>
      Object.entries(INDICATORS[id].limits).map(([fault, limit]) => [`limit.${id}.${fault}`, limit]),
    ),
  ),
  'points.Uncertain': 1,
  'points.Bad': 3,
  'points.Severe': 5,
  'review.revision': 30,
  'review.revisionFrom': 0.5,
  'review.model': 30,
  'review.outlier': 30,
  'review.grade': 30,
  'review.new': 30,
  'review.severeTest': 100,
};

const KEYS = new Set([
  ...Object.keys(DEFAULT_SCORING),
  ...INDICATOR_IDS.flatMap((id) => FAULTS.map((fault) => `limit.${id}.${fault}`)),
]);
const amount = z.number().min(0).max(1e6);

export function scoringOf(workspace: Workspace): Scoring {
  const stored = definitionOf<ScoringValues>(workspace, 'setting', NAME);
  return { version: stored?.version ?? 0, values: { ...DEFAULT_SCORING, ...stored?.value } };
}

export function scoringHistory(workspace: Workspace): ScoringVersion[] {
  return versionsOf<ScoringValues>(workspace, 'setting', NAME).map(({ version, at, actor, value }) => ({
    version,
    at,
    actor,
    edits: editsIn(value ?? {}),
  }));
}

/** Stores all the values, so that a later change of the defaults leaves them alone. False if nothing changes. */
export function changeScoring(workspace: Workspace, edits: ScoringValues, fromDefaults: boolean): boolean {
  for (const [key, value] of Object.entries(edits)) checkEdit(key, value);
  return workspace.transaction(() => {
    const current = scoringOf(workspace).values;
    const values = { ...(fromDefaults ? DEFAULT_SCORING : current), ...edits };
    checkCoherence(values);
    return (
      [...KEYS].some((key) => values[key] !== current[key]) && define(workspace, 'setting', NAME, values)
    );
  });
}

export function indicatorsOf(values: ScoringValues): [IndicatorId, Indicator][] {
  return INDICATOR_IDS.map((id) => {
    const limits = Object.fromEntries(FAULTS.map((fault) => [fault, values[`limit.${id}.${fault}`]]));
    return [id, { ...INDICATORS[id], weight: values[`weight.${id}`], limits }];
  });
}

function editsIn(values: ScoringValues): ScoringValues {
  return Object.fromEntries(Object.entries(values).filter(([key, value]) => DEFAULT_SCORING[key] !== value));
}

function checkEdit(key: string, value: unknown): void {
  if (!KEYS.has(key)) {
    throw new InputError(
      `The scoring has no key "${key}". Keys look like weight.m7, limit.m7.Bad, points.Bad and ` +
        'review.model; "solstice scoring" shows them all.',
    );
  }
  if (!amount.safeParse(value).success)
    throw new InputError(`${key} cannot be ${String(value)}. Give a number from 0 to a million.`);
}

function checkCoherence(values: ScoringValues): void {
  const rises = (numbers: number[]): boolean => numbers.every((x, k) => k === 0 || x >= numbers[k - 1]);
  if (!rises(FAULTS.map((fault) => values[`points.${fault}`])))
    throw new InputError('A worse grade cannot have fewer points. Check the keys that begin with "points".');
  const indicators = indicatorsOf(values);
  if (indicators.every(([, { weight }]) => weight === 0))
    throw new InputError('Every weight would be 0. Give one of them a weight.');
  for (const [id, { when, limits }] of indicators) {
    const given = FAULTS.flatMap((fault) => limits[fault] ?? []);
    if (when === 'p below' ? rises([...given.reverse(), 1]) : rises(given)) continue;
    const rule = when === 'p below' ? 'p-values, and must fall from 1 or less' : 'statistics, and must rise';
    throw new InputError(`The limits of ${id} are ${rule} as the grade gets worse. Correct them.`);
  }
}
