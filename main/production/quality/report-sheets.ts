// The quality report as a workbook, with a row for every series.
import {
  type Cell,
  type Column,
  gradeCell,
  numberColumn,
  type Sheet,
  STATISTIC,
  textColumn,
} from '../../formats/sheets/sheet.js';
import { type AssessedSeries, awaitsReview } from './assess.js';
import {
  ACTIONS,
  faultCounts,
  gradeCounts,
  headline,
  inWords,
  provenance,
  type QualityReport,
  utcTime,
} from './report.js';
import { gradeOf } from './score.js';
import { DEFAULT_SCORING, indicatorsOf } from './scoring.js';
import { WORDING } from './wording.js';

type Field = [column: Column, cell: (one: AssessedSeries, rank: number) => Cell];

const TOP_CONTRIBUTORS = 3;
const TIME_WIDTH = 23;

const SCORE: Field = [numberColumn('Score', '#,##0', 9), ({ score }) => score];
const PRIORITY: Field = [numberColumn('Priority', '#,##0'), ({ priority }) => priority];
const GRADE: Field = [
  { heading: 'Grade', width: 12 },
  ({ grade }) => (grade ? gradeCell(grade) : { value: 'Failed', tone: 'bad' }),
];

export function reportSheets(report: QualityReport): Sheet[] {
  const { series, baseline } = report;
  const text = (
    heading: string,
    cell: (one: AssessedSeries) => string | null | undefined,
    widest = 48,
  ): Field[] => {
    const texts = series.flatMap((one) => cell(one) || []);
    // A column that no series fills is left out.
    return texts.length > 0 ? [[textColumn(heading, texts, widest), cell]] : [];
  };
  const name = text('Series', (one) => one.name);
  const group = text('Group', (one) => one.group, 30);
  const why = text('Why', ({ reasons }) => oneLine(inWords(reasons)), 150);
  const changes: Field[] = [
    [numberColumn('Largest revision (%)', '+0.00;-0.00;0.00'), ({ changes }) => changes?.revision?.percent],
    ...text('Revised period', ({ changes }) => changes?.revision?.period),
    [{ heading: 'Grade in release', width: 20 }, ({ changes }) => changes?.grade && gradeCell(changes.grade)],
    ...text('New outliers', ({ changes }) => changes?.newOutliers.join(', '), 30),
    ...text('Model changes', ({ changes }) => changes?.model.join(' '), 70),
  ];
  const sheets = [
    listSheet(
      'Queue',
      'The series that wait for review, the most urgent first',
      series.filter(awaitsReview),
      [
        ...name,
        [numberColumn('Rank', '0', 8), (_, rank) => rank],
        ...group,
        PRIORITY,
        SCORE,
        GRADE,
        ...text('Latest comment', ({ comment }) => comment && oneLine(comment.text), 30),
        ...why,
      ],
    ),
    listSheet('Series', 'Every series: its score, who accepted it, and what has changed', series, [
      ...name,
      ...group,
      PRIORITY,
      SCORE,
      [numberColumn('Weight', 'General'), ({ weight }) => weight],
      GRADE,
      ...text('Top contributors', topContributors, 80),
      ...text('Accepted by', ({ accepted }) => accepted?.actor),
      ...text('Accepted at', ({ accepted }) => accepted && utcTime(accepted.at)),
      ...(baseline ? changes : []),
      ...why,
    ]),
    listSheet(
      'Tests',
      'The p-values (p) and statistics behind each score; n/a where a test does not apply',
      series,
      [...name, SCORE, ...testFields(report)],
    ),
    commentsSheet(report, name[0][0]),
    scoringSheet(report),
  ];
  return [overviewSheet(report, sheets), ...sheets];
}

/** A row is one line high, and would show only the last line of several. */
function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

function listSheet(name: string, description: string, series: AssessedSeries[], fields: Field[]): Sheet {
  return {
    name,
    description,
    columns: fields.map(([column]) => column),
    frozenColumns: 1,
    filtered: true,
    *rows() {
      for (const [k, one] of series.entries()) yield fields.map(([, cell]) => cell(one, k + 1));
    },
  };
}

function topContributors({ contributors }: AssessedSeries): string {
  return contributors
    .slice(0, TOP_CONTRIBUTORS)
    .map(({ id, points }) => `${WORDING[id].name} (${Math.round(points)})`)
    .join(', ');
}

function testFields({ scoring, entryOf }: QualityReport): Field[] {
  return indicatorsOf(scoring.values).map(([id, indicator]) => [
    {
      heading: `${WORDING[id].name}${indicator.when === 'p below' ? ' (p)' : ''}`,
      format: STATISTIC,
      width: 18,
    },
    (one): Cell => {
      const { summary } = entryOf(one);
      if (summary.status === 'failed') return null;
      const measure = summary.measures[id];
      if (measure === undefined) return { value: 'n/a', alignRight: true };
      if (measure === null) return { value: 'not run', tone: 'bad', alignRight: true };
      const grade = gradeOf(indicator, measure);
      return grade === 'Good'
        ? measure
        : { value: measure, tone: grade === 'Uncertain' ? 'doubtful' : 'bad' };
    },
  ]);
}

function commentsSheet({ series, commentsOn }: QualityReport, nameColumn: Column): Sheet {
  return {
    name: 'Comments',
    description: 'Every comment and acceptance, with who and when',
    columns: [
      nameColumn,
      { heading: 'When', width: TIME_WIDTH },
      { heading: 'By', width: 18 },
      numberColumn('Run', '0', 7),
      { heading: 'Action', width: 13 },
      { heading: 'Comment', width: 100 },
    ],
    frozenColumns: 1,
    filtered: true,
    *rows() {
      for (const one of series) {
        for (const { at, actor, run, kind, text } of commentsOn(one))
          yield [one.name, utcTime(at), actor, run, ACTIONS[kind], oneLine(text)];
      }
    },
  };
}

function scoringSheet({ scoring }: QualityReport): Sheet {
  return {
    name: 'Scoring',
    description: 'The weights, limits and points that were used',
    columns: [
      { heading: 'Key', width: 42 },
      numberColumn('Value', 'General'),
      numberColumn('Default', 'General'),
    ],
    frozenColumns: 0,
    filtered: false,
    rows: () =>
      Object.entries(scoring.values).map(([key, value]) => [
        key,
        value === DEFAULT_SCORING[key] ? value : { value, tone: 'doubtful' },
        DEFAULT_SCORING[key],
      ]),
  };
}

function overviewSheet(report: QualityReport, sheets: Sheet[]): Sheet {
  const { series } = report;
  const graded = gradeCounts(series).filter(({ label }) => label !== 'Failed');
  return {
    name: 'Overview',
    description: 'The counts, and where the figures came from',
    columns: [
      { heading: 'Quality report', width: 42 },
      numberColumn('Series', '#,##0'),
      { heading: 'Details', width: 80 },
    ],
    frozenColumns: 0,
    filtered: false,
    rows: () => [
      ...provenance(report).map(([item, text]) => [item, null, text]),
      [],
      ...headline(series).map(({ label, count }) => [label, count]),
      [],
      ...graded.map(({ label, count }) => [`Graded ${label}`, count]),
      [],
      ...faultCounts(series).map(({ label, count }) => [label, count]),
      [],
      ...sheets.map(({ name, description }) => [`Sheet ${name}`, null, description]),
    ],
  };
}
