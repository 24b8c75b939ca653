import { PARTS } from '../../../engine/revisions/causes.js';
import type { RevisionSize } from '../../../engine/revisions/compare.js';
import type { Subject } from '../../../engine/revisions/figures.js';
import { PART_NAMES } from '../../../engine/revisions/names.js';
import { type Cell, type Column, numberColumn, type Sheet, STATISTIC } from '../../formats/sheets/sheet.js';
import type { SeriesComparison } from './compare.js';
import type { ModelEntry, SeriesStatistics, SeriesTriangle } from './history.js';
import type { Edition, Skipped } from './pair.js';
import type { Explanations } from './why.js';

/** Levels of any size and growth rates share a column. */
const FIGURE = '#,##0.0000';

const text = (heading: string, width = 14): Column => ({ heading, width });
const figures = (...headings: string[]): Column[] => headings.map((one) => numberColumn(one, FIGURE, 16));
const counts = (...headings: string[]): Column[] => headings.map((one) => numberColumn(one, '0'));
const statistics = (...headings: string[]): Column[] => headings.map((one) => numberColumn(one, STATISTIC));

const SERIES = text('Series', 36);
const SUBJECT = [SERIES, text('Component'), text('Measure', 12)];
const PERIOD = text('Period', 11);
const REVISION = [PERIOD, ...figures('Before', 'After', 'Revision')];
const SIZE = [
  ...counts('Periods compared', 'Periods revised'),
  ...figures('Mean', 'Mean absolute', 'RMS', 'Largest'),
  text('Largest in'),
  ...statistics('Relative, %'),
];

function subjectCells(name: string, { component, measure }: Subject): Cell[] {
  return [name, component, measure];
}

function sizeCells({ compared, revised, mean, meanAbsolute, rms, largest, relative }: RevisionSize): Cell[] {
  return [compared, revised, mean, meanAbsolute, rms, largest.revision, largest.period, relative];
}

function sheet(name: string, description: string, columns: Column[], rows: () => Iterable<Cell[]>): Sheet {
  return { name, description, columns, rows, frozenColumns: 1, filtered: true };
}

export function comparisonSheet(series: SeriesComparison[]): Sheet {
  const columns = [...SUBJECT, ...SIZE, ...counts('New periods'), text('Changes of model', 80)];
  return sheet('Summary', "The size of each series' revisions", columns, () =>
    series.flatMap(({ name, subjects, newPeriods, modelChanges }) =>
      subjects.map((one) => [
        ...subjectCells(name, one),
        ...sizeCells(one),
        newPeriods,
        modelChanges.join(' '),
      ]),
    ),
  );
}

/** The series are compared again as their rows are written, so that memory stays flat. */
export function periodsSheet(series: () => Iterable<SeriesComparison>): Sheet {
  return sheet('Periods', 'The revision of every figure', [...SUBJECT, ...REVISION], function* () {
    for (const { name, subjects } of series()) {
      for (const subject of subjects) {
        for (const { period, before, after, revision } of subject.periods!)
          yield [...subjectCells(name, subject), period, before, after, revision];
      }
    }
  });
}

export function triangleSheet(
  kind: 'estimates' | 'revisions',
  editions: Edition[],
  triangles: () => Iterable<SeriesTriangle[]>,
): Sheet {
  const headings = editions.map(({ run, release }) =>
    release === null ? `Run ${run}` : `Release ${release}`,
  );
  const [name, description] =
    kind === 'estimates'
      ? ['Estimates', 'Each figure in each run or release']
      : ['Revisions', 'Each estimate less the one before'];
  const table = sheet(name, description, [...SUBJECT, PERIOD, ...figures(...headings)], function* () {
    for (const ofSeries of triangles()) {
      for (const triangle of ofSeries) {
        for (const [k, period] of triangle.periods.entries())
          yield [...subjectCells(triangle.name, triangle), period, ...triangle[kind][k]];
      }
    }
  });
  return { ...table, frozenColumns: SUBJECT.length + 1 };
}

export function statisticsSheet(rows: SeriesStatistics[]): Sheet {
  const columns = [
    ...[...SUBJECT, text('Horizon', 12), ...SIZE, ...statistics('Upward, %', 'Same sign, %')],
    ...[...figures('Standard error'), ...counts('Lags'), ...statistics('t', 'Degrees of freedom', 'p')],
  ];
  return sheet('Statistics', 'First estimates against later ones', columns, () =>
    rows.map((row) => [
      ...[...subjectCells(row.name, row), String(row.horizon), ...sizeCells(row), row.upward, row.sameSign],
      ...[row.bias?.se, row.bias?.lags, row.bias?.t, row.bias?.df, row.bias?.p],
    ]),
  );
}

export function modelsSheet(entries: ModelEntry[]): Sheet {
  const columns = [
    ...[SERIES, text('Run or release', 22), text('Data to', 11), text('Policy'), text('Method', 11)],
    ...[
      text('Transform'),
      text('ARIMA', 17),
      text('Calendar', 36),
      text('Outliers', 40),
      text('Changes', 80),
    ],
  ];
  return sheet('Models', "The history of each series' model", columns, () =>
    entries.map(({ name, edition, model, changes }) => [
      ...[name, edition, model?.to, model?.policy, model?.method, model?.transform, model?.arima],
      ...[model?.calendar, model?.outliers.join(', '), changes.join(' ')],
    ]),
  );
}

export function estimatesSheet(entries: ModelEntry[]): Sheet {
  const columns = [
    SERIES,
    text('Run or release', 22),
    text('Term', 24),
    ...figures('Value', 'Standard error'),
  ];
  return sheet('Coefficients', 'The estimates of each model', columns, function* () {
    for (const { name, edition, model } of entries) {
      if (!model?.estimates) continue;
      for (const { name: term, value, se } of model.estimates.coefficients)
        yield [name, edition, term, value, se];
      for (const [k, { value, se }] of model.estimates.outliers.entries())
        yield [name, edition, model.outliers[k], value, se];
    }
  });
}

export function causesSheet({ series }: Explanations): Sheet {
  const parts = figures(...PARTS.map((part) => PART_NAMES[part]));
  const columns = [...SUBJECT, ...REVISION, ...parts, text('In words', 120), text('Background', 80)];
  return sheet('Causes', 'Why each figure changed', columns, function* () {
    for (const { name, figures, dataChanges, modelChanges, notes } of series) {
      const background = [...dataChanges, ...modelChanges, ...notes].join(' ');
      for (const one of figures) {
        const amounts = [one.before, one.after, one.revision, ...PARTS.map((part) => one.parts[part])];
        yield [...subjectCells(name, one), one.period, ...amounts, one.text, background];
      }
    }
  });
}

/** What a workbook compares, and what it leaves out. */
export function aboutSheet(editions: Edition[], skipped: Skipped[]): Sheet {
  const rows = [
    ...editions.map(({ label, run, at }, k) => [k === 0 ? 'From' : 'To', `${label} (run ${run}, ${at})`]),
    [
      'Revision',
      'The later figure less the earlier. Growth is in percent, and its revision in percentage points.',
    ],
    ...skipped.map(({ name, reason }) => [name, reason]),
  ];
  const columns = [text('Item', 36), text('Note', 100)];
  return { ...sheet('About', 'What is compared', columns, () => rows), filtered: false };
}
