// What the quality report says, whether as a page or as a workbook.
import type { Comment } from '../../workspace/comments.js';
import type { Entry } from '../../workspace/snapshot.js';
import { type AssessedSeries, type Assessment, awaitsReview } from './assess.js';
import { GRADE_ORDER } from './score.js';
import { faultInWords, wordingOf } from './wording.js';

export interface QualityReport extends Assessment {
  /** The workspace's file name. */
  workspace: string;
  /** Of Solstice. */
  version: string;
  entryOf(series: AssessedSeries): Entry;
  commentsOn(series: AssessedSeries): Comment[];
}

export interface Count {
  label: string;
  count: number;
}

export const ACTIONS = { comment: 'Comment', accept: 'Accepted', reopen: 'Reopened' };

/** An ISO time as "2024-05-31 14:05 UTC", since a report's reader may be anywhere. */
export function utcTime(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
}

export function provenance(report: QualityReport): [item: string, text: string][] {
  const { snapshot, baseline, scoring, series } = report;
  const { run, release } = snapshot;
  const items = {
    Workspace: report.workspace,
    Release: release && `${release.name}, published ${utcTime(release.at)} by ${release.actor}`,
    Run: `${run.run}, started ${utcTime(run.at)} by ${run.actor}`,
    Policy: run.policy,
    Selection:
      series.length < snapshot.entries.length && `${series.length} of ${snapshot.entries.length} series`,
    'Compared with': baseline?.label ?? 'no release',
    Scoring: scoring.version === 0 ? 'the defaults' : `version ${scoring.version}`,
    Program: `Solstice ${report.version}`,
  };
  return Object.entries(items).flatMap(([item, text]) => (text ? [[item, text] as [string, string]] : []));
}

export function headline(series: AssessedSeries[]): Count[] {
  return [
    { label: 'Series', count: series.length },
    { label: 'To review', count: series.filter(awaitsReview).length },
    { label: 'Accepted', count: series.filter(({ accepted }) => accepted).length },
    { label: 'Failed', count: series.filter(({ status }) => status === 'failed').length },
  ];
}

/** The four usual grades, and any other that occurs. */
export function gradeCounts(series: AssessedSeries[]): Count[] {
  return [...GRADE_ORDER, null]
    .map((grade) => ({ label: grade ?? 'Failed', count: series.filter((one) => one.grade === grade).length }))
    .filter(({ count }, k) => count > 0 || k <= GRADE_ORDER.indexOf('Severe'));
}

/** How many series have each fault of the score beyond doubt, the commonest first. */
export function faultCounts(series: AssessedSeries[]): Count[] {
  const counts = new Map<string, number>();
  for (const { contributors } of series) {
    const sure = contributors.filter(({ grade }) => grade !== 'Uncertain');
    const faults = new Set(sure.map(({ id, measure }) => faultInWords(wordingOf(id, measure))));
    for (const fault of faults) counts.set(fault, (counts.get(fault) ?? 0) + 1);
  }
  return [...counts].map(([label, count]) => ({ label, count })).sort((a, b) => b.count - a.count);
}

export function inWords(reasons: AssessedSeries['reasons']): string {
  return reasons.map(({ text }) => text).join(' ');
}
