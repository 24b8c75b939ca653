// The quality report as one page, whose size does not grow with the number of series.
import { median } from '../../../engine/numerics/statistics.js';
import { barList, histogram } from '../../formats/html/charts.js';
import { clipped, type Content, figure, type Markup, markup, table } from '../../formats/html/markup.js';
import { page } from '../../formats/html/page.js';
import { type AssessedSeries, awaitsReview } from './assess.js';
import { badge, LONGEST, seriesArticle } from './report-article.js';
import {
  faultCounts,
  gradeCounts,
  headline,
  inWords,
  provenance,
  type QualityReport,
  utcTime,
} from './report.js';
import { indicatorsOf } from './scoring.js';
import { WORDING } from './wording.js';

const MOST_ROWS = { failed: 50, queue: 100, accepted: 50, groups: 30 };
const MOST_FAULTS = 6;

export function reportPage(report: QualityReport, charts: number): string {
  const { series, snapshot } = report;
  const adjusted = series.filter(({ status }) => status === 'ok');
  const waiting = adjusted.filter(awaitsReview);
  const failed = series.filter((one) => one.status === 'failed' && awaitsReview(one));
  const detailed = [...waiting, ...adjusted.filter((one) => !awaitsReview(one))].slice(0, charts);
  const link = (one: AssessedSeries): Content => {
    const name = clipped(one.name, LONGEST.name);
    return detailed.includes(one) ? markup`<a href="#series-${detailed.indexOf(one) + 1}">${name}</a>` : name;
  };
  const title = `Quality report: ${snapshot.label}`;
  return page(title, [
    markup`<h1>${title}</h1>`,
    overview(report),
    groups(series),
    failures(failed),
    queue(waiting, failed.length + 1, link),
    acceptances(
      series.filter(({ accepted }) => accepted),
      link,
    ),
    detailed.length > 0 && markup`<h2>Series in detail</h2><p class="soft">The most urgent first.</p>`,
    detailed.map((one, k) => seriesArticle(report, one, `series-${k + 1}`)),
    method(report),
  ]);
}

function overview(report: QualityReport): Markup {
  const { series } = report;
  const scores = series.flatMap(({ score }) => score ?? []);
  const faults = faultCounts(series).slice(0, MOST_FAULTS);
  const tile = (label: string, value: number): Markup =>
    markup`<p class="${label === 'Failed' && value > 0 && 'alarm'}"><b>${figure(value)}</b> ${label}</p>`;
  const facts = provenance(report).map(
    ([item, text]) => markup`<div><dt>${item}</dt><dd>${clipped(text, LONGEST.sentence)}</dd></div>`,
  );
  return markup`<dl>${facts}</dl>
    <div class="tiles">
      ${headline(series).map(({ label, count }) => tile(label, count))}
      ${scores.length > 0 && tile('Median score', median(scores))}
    </div>
    <div class="columns">
      <section><h3>Grades</h3>${barList(gradeCounts(series).map((bar) => ({ ...bar, style: bar.label })))}</section>
      <section><h3>Series by score <span class="soft">(0 is best)</span></h3>
        ${histogram('How many series have each score', scores, 315, 160)}</section>
      ${faults.length > 0 && markup`<section><h3>Commonest faults</h3>${barList(faults)}</section>`}
    </div>`;
}

function leftOut(total: number, most: number): Content {
  return (
    total > most &&
    markup`<p class="soft">These are the first ${most} of ${figure(total)}. The report as a workbook has every series.</p>`
  );
}

/** In the order of their most urgent series. */
function groups(series: AssessedSeries[]): Content {
  const members = new Map<string | null, AssessedSeries[]>();
  for (const one of series) {
    if (!members.has(one.group)) members.set(one.group, []);
    members.get(one.group)!.push(one);
  }
  if (members.size < 2) return null;
  const rows = [...members].slice(0, MOST_ROWS.groups).map(([group, own]) => {
    const scores = own.flatMap(({ score }) => score ?? []);
    const name = group === null ? markup`<span class="soft">No group</span>` : clipped(group, LONGEST.name);
    return [
      name,
      ...headline(own).map(({ count }) => figure(count)),
      scores.length > 0 && figure(median(scores)),
    ];
  });
  const headings = [...headline([]).map(({ label }) => label), 'Median score'];
  const columns = headings.map((heading) => ({ heading, kind: 'number' as const }));
  return [
    markup`<h2>Groups</h2>`,
    table([{ heading: 'Group' }, ...columns], rows),
    leftOut(members.size, MOST_ROWS.groups),
  ];
}

function failures(failed: AssessedSeries[]): Content {
  if (failed.length === 0) return null;
  const rows = failed.slice(0, MOST_ROWS.failed).map((one) => [clipped(one.name, LONGEST.name), why(one)]);
  return [
    markup`<h2>Failed series</h2><p class="soft">They have no adjusted figures, and come before the queue.</p>`,
    table([{ heading: 'Series', kind: 'name' }, { heading: 'Why' }], rows),
    leftOut(failed.length, MOST_ROWS.failed),
  ];
}

function why({ reasons, comment }: AssessedSeries): Content {
  return [
    clipped(inWords(reasons), LONGEST.sentence),
    comment &&
      markup`<br><span class="soft">${clipped(`${comment.actor}: ${comment.text}`, LONGEST.name)}</span>`,
  ];
}

function queue(
  waiting: AssessedSeries[],
  firstRank: number,
  link: (one: AssessedSeries) => Content,
): Content {
  if (waiting.length === 0)
    return markup`<h2>Review queue</h2><p>No adjusted series is waiting for review.</p>`;
  return [
    markup`<h2>Review queue</h2>
      <p class="soft">The priority is the score, plus points for what has changed and for other severe faults.</p>`,
    table(
      [
        { heading: 'Rank', kind: 'number' },
        { heading: 'Series', kind: 'name' },
        { heading: 'Priority', kind: 'number' },
        { heading: 'Score', kind: 'number' },
        { heading: 'Grade', kind: 'short' },
        { heading: 'Why' },
      ],
      waiting
        .slice(0, MOST_ROWS.queue)
        .map((one, k) => [
          figure(firstRank + k),
          link(one),
          figure(one.priority!),
          figure(one.score!),
          badge(one.grade),
          why(one),
        ]),
    ),
    leftOut(waiting.length, MOST_ROWS.queue),
  ];
}

function acceptances(accepted: AssessedSeries[], link: (one: AssessedSeries) => Content): Content {
  if (accepted.length === 0) return null;
  const rows = accepted.slice(0, MOST_ROWS.accepted).map((one) => {
    const { actor, at, text } = one.accepted!;
    const score = one.score !== null && figure(one.score);
    return [
      link(one),
      score,
      badge(one.grade),
      clipped(actor, LONGEST.actor),
      utcTime(at),
      clipped(text, LONGEST.sentence),
    ];
  });
  return [
    markup`<h2>Accepted</h2>`,
    table(
      [
        { heading: 'Series', kind: 'name' },
        { heading: 'Score', kind: 'number' },
        { heading: 'Grade', kind: 'short' },
        { heading: 'By', kind: 'short' },
        { heading: 'When', kind: 'short' },
        { heading: 'Comment' },
      ],
      rows,
    ),
    leftOut(accepted.length, MOST_ROWS.accepted),
  ];
}

function method({ scoring: { values } }: QualityReport): Markup {
  const weights = indicatorsOf(values).map(([id, { weight }]) => `${WORDING[id].name} ${weight}`);
  return markup`<h2>How to read the score</h2>
    <p>Each test adds its weight times ${values['points.Uncertain']} if Uncertain, ${values['points.Bad']} if Bad and
    ${values['points.Severe']} if Severe. A test that could not run counts at its worst grade, and the weight of one
    that does not apply is shared among the others. The sum is multiplied by the series' own weight. The grade is a
    separate summary of a wider set of tests, in which one Severe test decides.</p>
    <p class="soft">Weights: ${weights.join(' · ')}</p>`;
}
