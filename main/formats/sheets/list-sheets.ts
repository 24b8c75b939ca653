import { formatOrder } from '../../../engine/regarima/arima.js';
import type { Adjustment } from '../../../engine/result.js';
import { adjustmentsOf, type Results } from '../report.js';
import {
  type Cell,
  type Column,
  gradeCell,
  numberColumn,
  numberStyle,
  PERIOD_COLUMN,
  periodCell,
  STATISTIC,
  type StreamedSheet,
  textColumn,
} from './sheet.js';
import type { Sample, Survey, TableSurvey } from './survey.js';

/** A table to which each series adds its own rows, under its name. */
interface List {
  name: string;
  description: string;
  columns: Column[];
  rowsOf(adjustment: Adjustment): Cell[][];
}

const ESTIMATE_COLUMNS = [
  numberColumn('Value', 'General', 15),
  numberColumn('Standard error', 'General'),
  numberColumn('t-value', '0.00'),
];

export function listSheets(results: Results, survey: Survey): StreamedSheet[] {
  const { adjusted, has, coefficients, tests, figures } = survey;
  const lists: [List, hasRows: boolean][] = [
    [projectionList('forecast'), has.forecast],
    [projectionList('backcast'), has.backcast],
    [MODELS, adjusted.length > 0],
    [coefficientList([...coefficients]), coefficients.size > 0],
    [OUTLIERS, has.outliers],
    [testList([...tests]), tests.size > 0],
    [figureList(figures), figures.size > 0],
  ];
  return lists.map(([list, hasRows]) => ({ ...listSheet(list, results, adjusted), isEmpty: !hasRows }));
}

export function refreshSheet(results: Results, names: string[]): StreamedSheet {
  return listSheet(REFRESH, results, names);
}

export function detailTableSheets(results: Results, { adjusted, tables }: Survey): StreamedSheet[] {
  return [...tables].map(([id, table]) => ({
    ...listSheet(detailList(id, table), results, adjusted),
    isEmpty: !table.hasRows,
  }));
}

function listSheet(
  { name, description, columns, rowsOf }: List,
  results: Results,
  names: string[],
): StreamedSheet {
  return {
    name,
    description,
    columns: [textColumn('Series', names), ...columns],
    frozenColumns: 1,
    filtered: true,
    async *blocks() {
      for await (const one of adjustmentsOf(results)) yield rowsOf(one).map((row) => [one.name, ...row]);
    },
  };
}

const REFRESH: List = {
  name: 'Refresh',
  description: 'What the refresh policy kept of the run before, and what it estimated again',
  columns: [
    ...['Policy', 'Applied'].map((heading) => ({ heading, width: 20 })),
    ...['Kept', 'Re-estimated', 'Notes'].map((heading) => ({ heading, width: 80 })),
  ],
  rowsOf({ refresh }) {
    if (!refresh) return [];
    const { policy, applied, kept, reestimated, notes } = refresh;
    return [[policy, applied, kept.join('; '), reestimated.join('; '), notes.join(' ')]];
  },
};

function projectionList(side: 'forecast' | 'backcast'): List {
  const ids = ['y', 'lower', 'upper', 'sa', 't', 's', 'cal'] as const;
  const headings = ['y', 'y lower', 'y upper', 'sa', 't', 's', 'cal'];
  return {
    name: side === 'forecast' ? 'Forecasts' : 'Backcasts',
    description: `Estimates for the periods ${side === 'forecast' ? 'after' : 'before'} the data, with an interval for y`,
    columns: [
      PERIOD_COLUMN,
      ...headings.map((heading) => numberColumn(heading, 'General', 17)),
      numberColumn('Coverage', '0.0%'),
      numberColumn('Standard error', 'General'),
      { heading: 'Scale of error', width: 16 },
    ],
    rowsOf({ [side]: projection, frequency, spec, model }) {
      if (!projection) return [];
      const formats = ids.map((id) => numberStyle(projection[id]).format);
      return projection.periods.map((period, k) => [
        periodCell(period, frequency),
        ...ids.map((id, column) => ({ value: projection[id][k], format: formats[column] })),
        spec.forecast.coverage,
        scaled(projection.se[k]),
        model?.transform === 'log' ? 'log' : 'level',
      ]);
    },
  };
}

const MODELS: List = {
  name: 'Models',
  description: 'The fit of each model, and the spec with no automatic choice left, ready to save as JSON',
  columns: [
    { heading: 'Transform', width: 13 },
    { heading: 'ARIMA', width: 15 },
    { heading: 'Decomposed model', width: 21 },
    ...['Log-likelihood', 'AICC', 'BIC'].map((heading) => numberColumn(heading, '#,##0.00', 12)),
    numberColumn('Innovation variance', 'General'),
    { heading: 'Spec', width: 100 },
  ],
  rowsOf: ({ model, spec }) => [
    [
      model?.transform,
      model && formatOrder(model.arima),
      model?.decomposedModel,
      model?.logLikelihood,
      model?.aicc,
      model?.bic,
      model && scaled(model.variance),
      JSON.stringify(spec),
    ],
  ],
};

function coefficientList(names: string[]): List {
  return {
    name: 'Coefficients',
    description: 'The coefficients of the regression with ARIMA errors; a fixed one has no standard error',
    columns: [textColumn('Coefficient', names), ...ESTIMATE_COLUMNS],
    rowsOf: ({ model }) => model?.coefficients.map((one) => [one.name, ...estimateCells(one)]) ?? [],
  };
}

const OUTLIERS: List = {
  name: 'Outliers',
  description: 'The outliers, with their effects on the scale of the model (in logs under a log transform)',
  columns: [
    { heading: 'Type', width: 9 },
    PERIOD_COLUMN,
    { ...PERIOD_COLUMN, heading: 'End' },
    ...ESTIMATE_COLUMNS,
    { heading: 'Origin', width: 11 },
  ],
  rowsOf: ({ model, frequency }) =>
    model?.outliers.map((outlier) => [
      outlier.type,
      periodCell(outlier.period, frequency),
      outlier.end && periodCell(outlier.end, frequency),
      ...estimateCells(outlier),
      outlier.specified ? 'specified' : 'found',
    ]) ?? [],
};

function testList(titles: string[]): List {
  return {
    name: 'Tests',
    description: 'The graded tests behind each grade in the summary',
    columns: [
      textColumn('Test', titles, 64),
      { heading: 'Grade', width: 12 },
      numberColumn('Value', STATISTIC),
      numberColumn('p-value', '0.0000'),
      { heading: 'Note', width: 80 },
    ],
    rowsOf: ({ quality }) =>
      quality.tests.map(({ title, grade, value, pValue, note }) => [
        title,
        gradeCell(grade),
        value,
        pValue,
        note,
      ]),
  };
}

function figureList(figures: Map<string, Sample>): List {
  const keys = [...figures.keys()];
  return {
    name: 'Diagnostics',
    description: 'Every diagnostic figure, under its name in the JSON results',
    columns: genericColumns(figures),
    rowsOf: ({ diagnostics }) => (keys.length > 0 ? [keys.map((key) => diagnostics[key])] : []),
  };
}

/** The tables of one id, whose columns may differ from series to series. */
function detailList(id: string, { title, samples }: TableSurvey): List {
  const headings = [...samples.keys()];
  return {
    name: id,
    description: title,
    columns: genericColumns(samples),
    rowsOf({ details, periods, frequency }) {
      const dated = (cell: Cell): Cell =>
        typeof cell === 'string' && periods.includes(cell) ? periodCell(cell, frequency) : cell;
      const own = details?.tables.filter((table) => table.id === id) ?? [];
      return own.flatMap(({ columns, rows }) => {
        const places = headings.map((heading) => columns.indexOf(heading));
        return rows.map((row) => places.map((place) => dated(row[place])));
      });
    },
  };
}

/** Columns of which only the values are known. */
function genericColumns(samples: Map<string, Sample>): Column[] {
  return [...samples].map(([heading, { largest, areWhole, longestText }]) => {
    if (largest === undefined) return textColumn(heading, [longestText]);
    if (areWhole) return numberColumn(heading, '0');
    const { format, width } = numberStyle([largest]);
    // Values of very different sizes share the column, so never round the small ones away.
    return numberColumn(heading, format.includes('E') ? format : '#,##0.0000', width + 2);
  });
}

function estimateCells({ value, se }: { value: number; se: number | null }): Cell[] {
  return [scaled(value), se === null ? null : scaled(se), se ? value / se : null];
}

/** Estimates of ordinary sizes share one format, so that their decimal marks line up. */
function scaled(value: number): Cell {
  const size = Math.abs(value);
  return { value, format: size >= 1e-5 && size < 100 ? '0.000000' : numberStyle([value]).format };
}
