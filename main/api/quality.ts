import { z } from 'zod';
import { InputError } from '../../engine/errors.js';
import {
  assess,
  type AssessedSeries,
  type AssessOptions,
  awaitsReview,
} from '../production/quality/assess.js';
import { breaches, gateSchema } from '../production/quality/gate.js';
import {
  changeScoring,
  type Scoring,
  scoringHistory,
  scoringOf,
  type ScoringValues,
  type ScoringVersion,
} from '../production/quality/scoring.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export { gateSchema };
export type { AssessedSeries };

export interface ReviewRequest extends WorkspaceRequest, AssessOptions {
  /** List every series, the accepted and the faultless too. */
  all?: boolean;
  /** List no more than this many. */
  limit?: number;
}

export interface Review {
  run: number;
  release: string | null;
  /** The release that changes are measured from. */
  since: string | null;
  scoringVersion: number;
  /** Of all the selected series, listed or not. */
  counts: { series: number; waiting: number; accepted: number; failed: number };
  /** Worst first. */
  series: AssessedSeries[];
}

export interface GateRequest extends WorkspaceRequest, z.input<typeof gateSchema> {
  /** By default the latest finished. */
  run?: number;
}

export interface GateVerdict {
  run: number;
  passed: boolean;
  /** A sentence for each rule that is broken. */
  reasons: string[];
}

export interface ScoringRequest extends WorkspaceRequest {
  /** Values to change, by key. */
  set?: ScoringValues;
  /** Go back to the defaults, before any such change. */
  reset?: boolean;
}

export interface ScoringReport extends Scoring {
  changed: boolean;
  /** Oldest first. */
  history: ScoringVersion[];
}

export async function review(request: ReviewRequest, observer: Observer = {}): Promise<Review> {
  return withWorkspace(request.workspace, async (workspace) => {
    const { snapshot, baseline, scoring, series } = await assess(workspace, request, observer);
    const waiting = series.filter(awaitsReview);
    return {
      run: snapshot.run.run,
      release: snapshot.release?.name ?? null,
      since: baseline?.release?.name ?? null,
      scoringVersion: scoring.version,
      counts: {
        series: series.length,
        waiting: waiting.length,
        accepted: series.filter(({ accepted }) => accepted).length,
        failed: series.filter(({ status }) => status === 'failed').length,
      },
      series: (request.all ? series : waiting).slice(0, request.limit),
    };
  });
}

export async function gate(request: GateRequest, observer: Observer = {}): Promise<GateVerdict> {
  const { workspace: path, run, ...given } = request;
  const parsed = gateSchema.safeParse(given);
  if (!parsed.success) throw new InputError(`Correct the gate's rules.\n${z.prettifyError(parsed.error)}`);
  const rules = parsed.data;
  const compares = rules.maxRevision !== undefined || rules.maxMissing !== undefined;
  return withWorkspace(path, async (workspace) => {
    const assessment = await assess(workspace, { run, since: compares ? undefined : false }, observer);
    if (compares && !assessment.baseline)
      observer.onWarning?.('No earlier run has been published, so the gate has no release to compare with.');
    const reasons = breaches(assessment, rules);
    return { run: assessment.snapshot.run.run, passed: reasons.length === 0, reasons };
  });
}

/** Reads how series are scored, after any change that is asked for. */
export async function scoring({
  set = {},
  reset = false,
  ...request
}: ScoringRequest): Promise<ScoringReport> {
  return withWorkspace(request.workspace, (workspace) => {
    const changed = (reset || Object.keys(set).length > 0) && changeScoring(workspace, set, reset);
    return { ...scoringOf(workspace), changed, history: scoringHistory(workspace) };
  });
}
