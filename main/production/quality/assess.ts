// Every series of a run or release, scored and ranked.
import type { Grade } from '../../../engine/diagnostics/grade.js';
import { acceptancesIn, type Comment, latestRemarks } from '../../workspace/comments.js';
import { listSeries, select, type Selection } from '../../workspace/series.js';
import { type Entry, listReleases, type Snapshot, snapshotOf, type Which } from '../../workspace/snapshot.js';
import type { Stamp, Workspace } from '../../workspace/workspace.js';
import type { PoolOptions } from '../pool.js';
import type { Changes } from './changes.js';
import { changesSince } from './comparison.js';
import { changeReasons, ranked, type Reason, severeTestReasons, testReasons } from './reasons.js';
import { type Contribution, scorer, withoutNoise } from './score.js';
import { type Scoring, scoringOf } from './scoring.js';

export interface Remark extends Stamp {
  text: string;
}

export interface AssessedSeries {
  name: string;
  group: string | null;
  status: 'ok' | 'failed';
  /** The grade, score and priority are null for a failed series, which ranks first. */
  grade: Grade | null;
  weight: number;
  /** The weight included. */
  score: number | null;
  contributors: Contribution[];
  /** The score, and the points for what has changed. */
  priority: number | null;
  /** The weightiest first. A series without any needs no review. */
  reasons: Reason[];
  /** null if there is nothing to compare. */
  changes: Changes | null;
  accepted: Remark | null;
  /** The latest. */
  comment: Remark | null;
}

export interface AssessOptions extends Which, Selection {
  /** The release to compare with; by default the last one of an earlier run. With false, none. */
  since?: string | false;
}

export interface Assessment {
  snapshot: Snapshot;
  baseline: Snapshot | undefined;
  scoring: Scoring;
  /** Worst first. */
  series: AssessedSeries[];
}

/** Scores come from the summaries alone. Only a comparison with a release unpacks results. */
export async function assess(
  workspace: Workspace,
  options: AssessOptions,
  pool: PoolOptions = {},
): Promise<Assessment> {
  const snapshot = snapshotOf(workspace, options);
  const baseline = baselineOf(workspace, snapshot, options.since);
  const scoring = scoringOf(workspace);
  const entries = select(snapshot.entries, options, `${workspace.path}, in ${snapshot.label},`);
  const changes = baseline && (await changesSince(workspace, baseline, entries, pool));
  const assessOne = assessor(workspace, snapshot, scoring);
  const series = entries.map((entry) => assessOne(entry, changes?.get(entry.series) ?? null));
  const urgency = ({ priority }: AssessedSeries): number => priority ?? Number.MAX_VALUE;
  series.sort((a, b) => urgency(b) - urgency(a) || b.weight - a.weight);
  return { snapshot, baseline, scoring, series };
}

export function awaitsReview({ reasons, accepted }: AssessedSeries): boolean {
  return reasons.length > 0 && accepted === null;
}

/** A run's own releases are passed over, so that publishing it does not hide what it changed. */
function baselineOf(workspace: Workspace, { run }: Snapshot, since?: string | false): Snapshot | undefined {
  const release = since ?? listReleases(workspace).findLast((other) => other.run < run.run)?.name ?? false;
  return release === false ? undefined : snapshotOf(workspace, { release });
}

function remarkOf(comment: Comment | undefined): Remark | null {
  return comment ? { at: comment.at, actor: comment.actor, text: comment.text } : null;
}

function assessor(
  workspace: Workspace,
  snapshot: Snapshot,
  { values }: Scoring,
): (entry: Entry, changes: Changes | null) => AssessedSeries {
  const scoreOf = scorer(values);
  const weights = new Map(listSeries(workspace).map(({ id, weight }) => [id, Number(weight ?? 1)]));
  const acceptances = acceptancesIn(workspace, snapshot.run.run);
  const remarks = latestRemarks(workspace);

  return (entry, changes) => {
    const { name, group, summary, series } = entry;
    const weight = weights.get(series)!;
    const notes = { accepted: remarkOf(acceptances.get(series)), comment: remarkOf(remarks.get(series)) };
    if (summary.status === 'failed') {
      const text = summary.error.replace(`Series "${name}": `, '');
      const reasons: Reason[] = [{ kind: 'failed', text, points: 0 }];
      const unscored = { grade: null, weight, score: null, contributors: [], priority: null };
      return { name, group, status: 'failed', ...unscored, reasons, changes: null, ...notes };
    }
    const { grade, measures, faults } = summary;
    const { score, contributors } = scoreOf(measures, weight);
    const others = [
      ...severeTestReasons(faults, values),
      ...(changes ? changeReasons(changes, grade, values) : []),
    ];
    const reasons = ranked([
      ...testReasons(contributors),
      ...others.map((reason) => ({ ...reason, points: weight * reason.points })),
    ]);
    const priority = withoutNoise(reasons.reduce((sum, { points }) => sum + points, 0));
    return {
      name,
      group,
      status: 'ok',
      grade,
      weight,
      score,
      contributors,
      priority,
      reasons,
      changes,
      ...notes,
    };
  };
}
