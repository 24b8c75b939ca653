// One series on the report's page: its chart, what is wrong, what has changed, and what was said.
import type { Grade } from '../../../engine/diagnostics/grade.js';
import type { Adjustment } from '../../../engine/result.js';
import { lineChart } from '../../formats/html/charts.js';
import { clipped, type Content, figure, type Markup, markup } from '../../formats/html/markup.js';
import { listSome } from '../../formats/messages.js';
import { summarise } from '../../formats/summary.js';
import type { AssessedSeries } from './assess.js';
import type { Revision } from './changes.js';
import { findingsOf } from './findings.js';
import { ACTIONS, type QualityReport, utcTime } from './report.js';
import { signedPercent } from './wording.js';

/** In characters. */
export const LONGEST = { actor: 24, name: 160, sentence: 500, comment: 1000 };

const MOST_PERIODS = 720;
const MOST_ITEMS = 6;
/** The chart of a revision shows this many periods around it. */
const REVISION_WINDOW = 36;

export function badge(grade: Grade | null): Markup {
  return markup`<span class="badge ${grade ?? 'Failed'}">${grade ?? 'Failed'}</span>`;
}

export function seriesArticle(report: QualityReport, one: AssessedSeries, id: string): Markup {
  const result = report.snapshot.load(report.entryOf(one)) as Adjustment;
  return markup`<article id="${id}">
    <h3>${clipped(one.name, LONGEST.name)} ${badge(one.grade)}
      ${one.accepted && markup`<span class="badge">Accepted</span>`}</h3>
    <p class="soft">${facts(one, result)}</p>
    ${componentsChart(result)}
    <div class="columns">
      <div>${findings(one, result)}${list('Warnings', result.warnings)}${comments(report, one)}</div>
      ${changes(report, one, result)}
    </div>
  </article>`;
}

function facts({ score, weight, group }: AssessedSeries, result: Adjustment): string {
  const { arima, calendar, outliers } = summarise(result);
  const method = result.spec.method.toUpperCase().replace('X11', 'X-11');
  const parts = [
    `Score ${figure(score!)}${weight === 1 ? '' : ` at weight ${weight}`}`,
    group !== null && `Group ${group}`,
    `${result.periods[0]} to ${result.periods.at(-1)}`,
    ...(result.aggregation?.approach === 'indirect'
      ? ['Sum of its adjusted parts']
      : [`${method}, ${result.mode}`, arima ? `ARIMA ${arima}` : 'No model']),
    calendar && `Calendar: ${calendar}`,
    outliers && `Outliers: ${listSome(outliers.split(', ').reverse(), MOST_ITEMS)}`,
  ];
  return parts.flatMap((part) => (part ? clipped(part, LONGEST.name) : [])).join(' · ');
}

function componentsChart({ name, model, ...result }: Adjustment): Markup {
  const recent = <Value>(values: Value[]): Value[] => values.slice(-MOST_PERIODS);
  const [periods, sa] = [recent(result.periods), recent(result.sa)];
  return lineChart({
    description: `${clipped(name, LONGEST.name)}: raw, adjusted and trend`,
    periods,
    lines: [
      { label: 'Raw', style: 'raw', values: recent(result.y) },
      { label: 'Adjusted', style: 'adjusted', values: sa },
      { label: 'Trend', style: 'trend', values: recent(result.t) },
    ],
    marks: (model?.outliers ?? [])
      .map(({ type, period }) => ({ at: periods.indexOf(period), label: type }))
      .filter(({ at }) => at >= 0)
      .map((mark) => ({ ...mark, value: sa[mark.at] })),
    marksLabel: 'Outlier',
    width: 1016,
    height: 270,
  });
}

function list(heading: string, sentences: string[]): Content {
  if (sentences.length === 0) return null;
  const rest = sentences.length - MOST_ITEMS;
  const items = [...sentences.slice(0, MOST_ITEMS), ...(rest > 0 ? [`And ${rest} more.`] : [])];
  return markup`<h4>${heading}</h4><ul>${items.map((text) => markup`<li>${clipped(text, LONGEST.sentence)}</li>`)}</ul>`;
}

function findings({ contributors }: AssessedSeries, result: Adjustment): Markup {
  const items = findingsOf(result, contributors).map(
    ({ fault, grade, evidence, advice }) => markup`<p class="finding">
      ${badge(grade)} <b>${fault}.</b> ${grade !== 'Uncertain' && advice}
      <span class="soft">${evidence.join('; ')}.</span></p>`,
  );
  return markup`<h4>Tests</h4>${items.length > 0 ? items : markup`<p>No test fails.</p>`}`;
}

function comments(report: QualityReport, one: AssessedSeries): Content {
  const all = report.commentsOn(one).filter(({ text }) => text !== '');
  if (all.length === 0) return null;
  const items = all.slice(-MOST_ITEMS).map(
    ({ kind, actor, at, run, text }) => markup`<p class="finding">
      <span class="words">${clipped(text, LONGEST.comment)}</span>
      <span class="soft">${ACTIONS[kind]} by ${clipped(actor, LONGEST.actor)}, ${utcTime(at)}${run && `, run ${run}`}</span></p>`,
  );
  return markup`<h4>Comments${all.length > MOST_ITEMS && ` (the last ${MOST_ITEMS} of ${all.length})`}</h4>${items}`;
}

function changes(report: QualityReport, one: AssessedSeries, result: Adjustment): Content {
  const { baseline } = report;
  if (!baseline || !one.changes) return null;
  const { isNew, grade, revision, model, newOutliers } = one.changes;
  const sentences = [
    isNew && 'That release has no figures for this series.',
    revision && revisionInWords(revision),
    grade !== null && grade !== one.grade && `The grade went from ${grade} to ${one.grade}.`,
    newOutliers.length > 0 && `New among the outliers: ${listSome(newOutliers)}.`,
    ...model,
  ].flatMap((sentence) => sentence || []);
  const entry = revision && baseline.entries.find(({ name }) => name === one.name);
  return markup`<div>
    ${list(`Since ${baseline.label}`, sentences.length > 0 ? sentences : ['No published figure has changed.'])}
    ${entry && revisionChart(baseline.load(entry) as Adjustment, result, revision)}
  </div>`;
}

function revisionInWords({ percent, period, published, now }: Revision): string {
  const [from, to] = [published, now].map((value) =>
    value.toLocaleString('en-US', { maximumSignificantDigits: 6 }),
  );
  return `The largest revision is ${signedPercent(percent)} in ${period}, from ${from} to ${to}.`;
}

function revisionChart(published: Adjustment, result: Adjustment, revision: Revision): Markup {
  const at = result.periods.indexOf(revision.period);
  const start = Math.max(0, Math.min(at - REVISION_WINDOW / 2, result.periods.length - REVISION_WINDOW));
  const periods = result.periods.slice(start, start + REVISION_WINDOW);
  const before = periods.map((period) => published.sa[published.periods.indexOf(period)] ?? null);
  return lineChart({
    description: 'The adjusted series around its largest revision, now and as published',
    periods,
    lines: [
      { label: 'Adjusted', style: 'adjusted', values: result.sa.slice(start, start + REVISION_WINDOW) },
      { label: 'As published', style: 'published', values: before },
    ],
    marks: [{ at: at - start, value: revision.now }],
    marksLabel: 'Largest revision',
    width: 490,
    height: 190,
  });
}
