import { type Discrepancy, growthRates } from '../../../engine/aggregates/discrepancy.js';
import {
  type Cell,
  gradeCell,
  numberColumn,
  PERIOD_COLUMN,
  periodCell,
  type Sheet,
  STATISTIC,
  textColumn,
} from '../../formats/sheets/sheet.js';
import type { AggregateComparison, ComparedAggregate } from './compare.js';

const SIDES = ['direct', 'indirect'] as const;
const MEASURES = [
  ['level', 'Level', 'General'],
  ['percent', 'Percent', STATISTIC],
  ['growth', 'Growth', STATISTIC],
] as const;

/** The summary comes first. */
export function comparisonSheets(comparisons: AggregateComparison[]): Sheet[] {
  const compared = comparisons.filter((one) => one.status === 'ok');
  const nameColumn = textColumn(
    'Aggregate',
    comparisons.map(({ name }) => name),
  );
  const layout = { frozenColumns: 1, filtered: true };
  return [
    {
      ...layout,
      name: 'Discrepancies',
      description: 'Direct minus indirect: in levels, in percent of the direct, and in points of growth',
      columns: [
        nameColumn,
        ...['Approach', 'From', 'To'].map((heading) => textColumn(heading, ['reconciled'])),
        ...MEASURES.flatMap(([, label, format]) => [
          ...['mean', 'RMS', 'largest'].map((statistic) => numberColumn(`${label} ${statistic}`, format)),
          textColumn(`${label} largest in`, []),
        ]),
        numberColumn('Opposite signs', '0.0%'),
        ...SIDES.map((side) => textColumn(`Seasonality ${side}`, [])),
        { heading: 'Problems', width: 60 },
      ],
      rows: () => comparisons.map(summaryRow),
    },
    {
      ...layout,
      name: 'Seasonality',
      description: 'Tests for seasonality left in each adjustment',
      columns: [
        nameColumn,
        textColumn('Adjustment', SIDES),
        { heading: 'Test', width: 62 },
        numberColumn('Statistic', STATISTIC),
        numberColumn('p-value', STATISTIC),
        textColumn('Grade', ['Uncertain']),
      ],
      rows: () =>
        compared.flatMap((one) =>
          SIDES.flatMap((side) =>
            one[side].seasonality.tests.map(({ title, value, pValue, grade }) => [
              one.name,
              side,
              title,
              value,
              pValue,
              gradeCell(grade),
            ]),
          ),
        ),
    },
    {
      ...layout,
      name: 'Series',
      description: 'Both adjusted series, and their growth on the period before in percent',
      columns: [
        nameColumn,
        PERIOD_COLUMN,
        ...['Direct', 'Indirect', 'Difference'].map((heading) => numberColumn(heading, 'General', 15)),
        ...SIDES.map((side) => numberColumn(`Growth ${side}`, STATISTIC)),
      ],
      *rows() {
        for (const one of compared) yield* seriesRows(one);
      },
    },
  ];
}

function summaryRow(one: AggregateComparison): Cell[] {
  const ok = one.status === 'ok' ? one : undefined;
  const cells = (gap?: Discrepancy | null): Cell[] => [gap?.mean, gap?.rms, gap?.largest, gap?.at];
  return [
    one.name,
    one.approach,
    ok?.periods[0],
    ok?.periods.at(-1),
    ...MEASURES.flatMap(([key]) => cells(ok?.[key])),
    ok?.oppositeSigns,
    ...SIDES.map((side) => ok && gradeCell(ok[side].seasonality.grade)),
    one.status === 'ok' ? one.warnings.join(' ') : one.error,
  ];
}

function seriesRows({ name, frequency, periods, direct, indirect, growth }: ComparedAggregate): Cell[][] {
  const rates = [direct, indirect].map(({ sa }) => (growth ? growthRates(Float64Array.from(sa)) : []));
  return periods.map((period, t) => [
    name,
    periodCell(period, frequency),
    direct.sa[t],
    indirect.sa[t],
    direct.sa[t] - indirect.sa[t],
    ...rates.map((rate) => rate[t - 1]),
  ]);
}
