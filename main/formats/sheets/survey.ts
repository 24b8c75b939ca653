// Headings, widths and formats depend on all the results, so one pass over them comes before any row.
import type { Table } from '../../../engine/methods/method.js';
import type { Adjustment } from '../../../engine/result.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import type { Results } from '../report.js';
import { COMPONENTS, detailQuantity, OPTIONAL } from './quantities.js';
import { type Present, trackOf } from './series-sheets.js';
import { outlineOf } from './wide-sheets.js';

/** What a column's values are like. */
export interface Sample {
  /** The largest size of a number, if it has numbers. */
  largest?: number;
  areWhole: boolean;
  longestText: string;
}

export interface TableSurvey {
  title: string;
  count: number;
  hasRows: boolean;
  samples: Map<string, Sample>;
}

const TABLES_SAMPLED = 100;

export class Survey {
  /** The names of all the series, and of those that did not fail. */
  readonly names: string[] = [];
  readonly adjusted: string[] = [];
  readonly frequencies = new Set<Frequency>();
  readonly has = { forecast: false, backcast: false, outliers: false, refresh: false };
  readonly coefficients = new Set<string>();
  readonly tests = new Set<string>();
  readonly figures = new Map<string, Sample>();
  readonly tables = new Map<string, TableSurvey>();
  readonly #components: Present[] = [...COMPONENTS, ...OPTIONAL].map((one) => ({ ...one, outlines: [] }));
  readonly #details = new Map<string, Pick<Present, 'outlines'> & { titles: Set<string> }>();

  static async of(results: Results): Promise<Survey> {
    const survey = new Survey();
    for await (const result of results) {
      survey.names.push(result.name);
      if (result.status === 'ok') survey.#add(result);
    }
    return survey;
  }

  /** What every adjustment has, and the further components that some of these have. */
  get components(): Present[] {
    return this.#components.filter(({ outlines }, k) => k < COMPONENTS.length || outlines.length > 0);
  }

  get details(): Present[] {
    return [...this.#details].map(([id, { titles, outlines }]) => ({
      ...detailQuantity(id, titles),
      outlines,
    }));
  }

  #add(adjustment: Adjustment): void {
    const { name, frequency, forecast, backcast, model, quality, diagnostics, details, refresh } = adjustment;
    this.adjusted.push(name);
    this.frequencies.add(frequency);
    this.has.forecast ||= forecast.periods.length > 0;
    this.has.backcast ||= Boolean(backcast?.periods.length);
    this.has.outliers ||= Boolean(model?.outliers.length);
    this.has.refresh ||= Boolean(refresh);
    for (const coefficient of model?.coefficients ?? []) this.coefficients.add(coefficient.name);
    for (const { title } of quality.tests) this.tests.add(title);
    for (const [key, value] of Object.entries(diagnostics)) note(this.figures, key, [value]);
    for (const { of, outlines } of this.#components) {
      const values = of(adjustment);
      if (values) outlines.push(outlineOf(trackOf(adjustment, values)));
    }
    for (const series of details?.series ?? []) {
      if (!this.#details.has(series.id)) this.#details.set(series.id, { titles: new Set(), outlines: [] });
      const { titles, outlines } = this.#details.get(series.id)!;
      titles.add(series.title);
      const isFirst = details?.series.find(({ id }) => id === series.id) === series;
      if (isFirst) outlines.push(outlineOf(trackOf(adjustment, series.values)));
    }
    for (const table of details?.tables ?? []) this.#addTable(table);
  }

  #addTable({ id, title, columns, rows }: Table): void {
    if (!this.tables.has(id)) this.tables.set(id, { title, count: 0, hasRows: false, samples: new Map() });
    const table = this.tables.get(id)!;
    const sampled = table.count++ < TABLES_SAMPLED ? rows : [];
    table.hasRows ||= rows.length > 0;
    columns.forEach((heading, k) =>
      note(
        table.samples,
        heading,
        sampled.map((row) => row[k]),
      ),
    );
  }
}

function note(samples: Map<string, Sample>, heading: string, values: (string | number | null)[]): void {
  if (!samples.has(heading)) samples.set(heading, { areWhole: true, longestText: '' });
  const sample = samples.get(heading)!;
  for (const value of values) {
    if (typeof value === 'number') {
      sample.largest = Math.max(sample.largest ?? 0, Math.abs(value));
      sample.areWhole &&= Number.isInteger(value);
    } else if (value && value.length > sample.longestText.length) sample.longestText = value;
  }
}
