import {
  type Comparison,
  COMPONENT_NAMES,
  listSome,
  MEASURE_NAMES,
  type ModelHistory,
  PART_NAMES,
  type Statistics,
  type Subject,
  type TriangleRequest,
  type Triangles,
  type WhyAnswer,
} from '../api/index.js';
import { figureTable } from './figures.js';
import { print, printable, reportProblems, tell } from './terminal.js';

const MOST_IN_WORDS = 8;
const TRIANGLE = { rows: 13, columns: 8 };
const SIGNIFICANT = 0.05;

type Row = Parameters<typeof figureTable>[1][number];

function titleOf({ component, measure }: Subject): string {
  const unit = measure === 'growth' || measure === 'yearly' ? ', in percentage points' : '';
  return `${COMPONENT_NAMES[component]}: ${MEASURE_NAMES[measure]}${unit}`;
}

/** A table for each component and measure. */
function printBySubject<Item extends Subject>(
  items: Item[],
  headings: string[],
  rowOf: (item: Item) => Row,
): void {
  for (const title of new Set(items.map(titleOf))) {
    const rows = items.filter((item) => titleOf(item) === title).map(rowOf);
    print(`\nRevisions of the ${title}\n${figureTable(headings, rows)}`);
  }
}

function warnOf(remarks: { name: string; reason: string }[]): void {
  reportProblems(remarks.map(({ name, reason }) => ({ name, status: 'ok', warnings: [reason] })));
}

export function printComparison({ from, to, series, skipped }: Comparison): void {
  print(printable(`From ${from.label} to ${to.label}`));
  const items = series.flatMap(({ name, subjects }) => subjects.map((subject) => ({ name, ...subject })));
  printBySubject(
    items.flatMap(({ periods = [], name, component, measure }) =>
      periods.map((period) => ({ name, component, measure, ...period })),
    ),
    ['Series', 'Period', 'Before', 'After', 'Revision'],
    ({ name, period, before, after, revision }) => [name, period, before, after, revision],
  );
  printBySubject(
    items,
    ['Series', 'Periods', 'Revised', 'Mean', 'Mean abs.', 'RMS', 'Largest', 'In'],
    ({ name, compared, revised, mean, meanAbsolute, rms, largest }) => [
      ...[
        name,
        compared,
        revised,
        mean,
        meanAbsolute,
        rms,
        largest.revision,
        revised > 0 ? largest.period : '',
      ],
    ],
  );
  warnOf([...skipped, ...series.flatMap(({ name, notes }) => notes.map((reason) => ({ name, reason })))]);
  const changed = series.filter(({ modelChanges }) => modelChanges.length > 0).map(({ name }) => `"${name}"`);
  if (changed.length > 0)
    tell(
      `The model or filters changed for ${listSome(changed)}. "solstice revisions why" tells what that did.`,
    );
}

export function printWhy({ from, to, series, skipped }: WhyAnswer): void {
  print(printable(`From ${from.label} to ${to.label}`));
  const items = series.flatMap(({ name, figures }) => figures.map((figure) => ({ name, ...figure })));
  const parts = (Object.keys(PART_NAMES) as (keyof typeof PART_NAMES)[]).filter((part) =>
    items.some((item) => item.parts[part] !== 0),
  );
  const isFew = items.length <= MOST_IN_WORDS;
  if (!isFew) {
    printBySubject(
      items,
      ['Series', 'Period', 'Before', 'After', 'Revision', ...parts.map((part) => PART_NAMES[part])],
      (item) => [
        item.name,
        item.period,
        item.before,
        item.after,
        item.revision,
        ...parts.map((part) => item.parts[part]),
      ],
    );
  }
  if (isFew || series.length === 1) {
    for (const { name, figures, dataChanges, modelChanges, notes } of series) {
      const sentences = [
        ...(isFew ? figures.map(({ text }) => text) : []),
        ...dataChanges,
        ...modelChanges,
        ...notes,
      ];
      print(['', name, ...sentences.map((sentence) => `  ${sentence}`)].map(printable).join('\n'));
    }
  } else {
    warnOf(series.flatMap(({ name, notes }) => notes.map((reason) => ({ name, reason }))));
  }
  warnOf(skipped);
}

export function printTriangles(
  { editions, series }: Triangles,
  { since, last, differences }: TriangleRequest,
): void {
  const columns = last ?? TRIANGLE.columns;
  const headings = editions.map(({ run, release }) => release ?? `Run ${run}`).slice(-columns);
  const mostRows = since === undefined ? TRIANGLE.rows : Infinity;
  const tables = series.map((triangle) => {
    const cells = differences ? triangle.revisions : triangle.estimates;
    const rows = triangle.periods.map((period, k) => [period, ...cells[k].slice(-columns)]).slice(-mostRows);
    const subject = `${COMPONENT_NAMES[triangle.component]}: ${MEASURE_NAMES[triangle.measure]}`;
    const title = `${triangle.name}, ${differences ? `revisions of the ${titleOf(triangle)}` : subject}`;
    return `${printable(title)}\n${figureTable(['Period', ...headings], rows)}`;
  });
  print(tables.join('\n\n'));
  if (editions.length > columns || series.some(({ periods }) => periods.length > mostRows))
    tell('This is the latest corner. --since and --last widen it; --out and --json give the whole.');
}

export function printStatistics({ over, editions, series }: Statistics): void {
  if (series.length === 0) return;
  print(`First estimates against later ones, over ${editions.length} ${over}`);
  printBySubject(
    series,
    ['Series', 'Later by', 'Periods', 'Mean', 'Mean abs.', 'RMS', 'Upward, %', 't', 'p', 'Bias'],
    ({ name, horizon, compared, mean, meanAbsolute, rms, upward, bias }) => [
      ...[name, String(horizon), compared, mean, meanAbsolute, rms, Math.round(upward), bias?.t, bias?.p],
      !bias ? 'not tested' : bias.p >= SIGNIFICANT ? 'none found' : `revised ${mean > 0 ? 'up' : 'down'}`,
    ],
  );
}

export function printModels({ series }: ModelHistory): void {
  series.forEach(({ name, edition, model, changes }, k) => {
    if (name !== series[k - 1]?.name) print(`${k > 0 ? '\n' : ''}${printable(name)}`);
    const outline = model && [
      `data to ${model.to}`,
      [model.method, model.arima, model.transform && `in ${model.transform}`].filter(Boolean).join(' '),
      ...(model.calendar ? [`calendar: ${model.calendar}`, `outliers: ${model.outliers.length}`] : []),
    ];
    const lines = [
      `  ${edition}: ${outline?.join('; ') ?? 'failed'}`,
      ...changes.map((change) => `    ${change}`),
    ];
    print(lines.map(printable).join('\n'));
  });
}
