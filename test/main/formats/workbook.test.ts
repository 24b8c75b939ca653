import { PassThrough, Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import type { Adjustment, Result } from '../../../engine/result.js';
import type { Report } from '../../../main/formats/report.js';
import { streamReport } from '../../../main/formats/write-report.js';
import { streamWorkbook } from '../../../main/formats/workbook/workbook.js';
import { sheetNamed, sheetsOf } from '../../../main/formats/sheets/index.js';
import { adjustment, MODEL, reportOf } from './results.js';

async function readBack(write: (stream: Writable) => Promise<void>): Promise<ExcelJS.Workbook> {
  const stream = new PassThrough();
  const [book] = await Promise.all([new ExcelJS.Workbook().xlsx.read(stream), write(stream)]);
  return book;
}

const writeWorkbook = (report: Report, stream: Writable): Promise<void> =>
  streamReport(report, 'xlsx', stream);
const workbookOf = (...results: Result[]): Promise<ExcelJS.Workbook> =>
  readBack((stream) => writeWorkbook(reportOf(...results), stream));
const namesOf = (book: ExcelJS.Workbook): string[] => book.worksheets.map(({ name }) => name);
const day = (text: string): Date => new Date(`${text}T00:00Z`);

function rowsOf(book: ExcelJS.Workbook, name: string): unknown[][] {
  const rows = book.getWorksheet(name)!.getSheetValues().slice(1) as unknown[][];
  return rows.map((row) => Array.from(row.slice(1), (cell) => cell ?? null));
}

function recordsOf(book: ExcelJS.Workbook, name: string): Record<string, unknown>[] {
  const [headings, ...rows] = rowsOf(book, name);
  return rows.map((row) => Object.fromEntries(headings.map((heading, k) => [heading, row[k]])));
}

const MODELLED: Partial<Adjustment> = {
  forecast: {
    periods: ['2020-Q3'],
    y: [10],
    se: [1],
    lower: [8],
    upper: [12],
    sa: [9],
    t: [7],
    s: [1],
    cal: [0],
  },
  model: MODEL,
  quality: { grade: 'Bad', tests: [{ id: 'n', title: 'Normality', value: 9, pValue: 0.001, grade: 'Bad' }] },
};

it('aligns series of different spans on real dates, under frozen headings', async () => {
  const book = await workbookOf(
    adjustment('a', ['2019-12', '2020-01']),
    adjustment('b', ['2020-01', '2020-02']),
  );
  expect(rowsOf(book, 'sa')).toEqual([
    ['Period', 'a', 'b'],
    [day('2019-12-01'), 200],
    [day('2020-01-01'), 201, 200],
    [day('2020-02-01'), null, 201],
  ]);
  expect(rowsOf(book, 's')[1][1]).toBe(1 / 3);
  expect(book.getWorksheet('sa')!.views).toMatchObject([{ state: 'frozen', xSplit: 1, ySplit: 1 }]);
});

it('summarises each series, and lists its model and forecasts apart from the observations', async () => {
  const failure: Result = { name: 'b', status: 'failed', error: 'Too short.' };
  const book = await workbookOf(adjustment('a', ['2020-Q1', '2020-Q2'], MODELLED), failure);
  expect(namesOf(book).join()).toBe(
    'Summary,y,sa,t,s,cal,i,Forecasts,Models,Coefficients,Outliers,Tests,Diagnostics,About',
  );
  expect(recordsOf(book, 'Summary')).toMatchObject([
    {
      Status: 'ok',
      Grade: 'Bad',
      ARIMA: '(0 1 1)(0 1 1)',
      Outliers: 'AO 2020-Q2',
      M7: 0.25,
      'Failed tests': 'Normality',
    },
    { Series: 'b', Status: 'failed', Error: 'Too short.' },
  ]);
  expect(book.getWorksheet('Summary')!.autoFilter).toMatch(/^A1:[A-Z]3$/);
  expect(rowsOf(book, 'y')).toHaveLength(3);
  expect(recordsOf(book, 'Forecasts')).toMatchObject([
    { Period: day('2020-07-01'), y: 10, 'y lower': 8, 'y upper': 12, t: 7 },
  ]);
  expect(book.getWorksheet('Forecasts')!.getCell('B2').numFmt).toBe('yyyy"-Q3"');
  expect(recordsOf(book, 'Outliers')).toMatchObject([
    { Type: 'AO', Period: day('2020-04-01'), 't-value': -3 },
  ]);
  expect(rowsOf(book, 'Coefficients')[1]).toEqual(['a', 'MA lag 1', 0.5]);
});

it('is a workbook still when every series failed', async () => {
  expect(namesOf(await workbookOf({ name: 'a', status: 'failed', error: 'No.' }))).toEqual([
    'Summary',
    'About',
  ]);
});

it('keeps any name text, and the XML well formed', async () => {
  const names = ['=SUM(A1)', 'a<b>&"c"', 'bell\x07\uffff', '_x0041_', 'constructor', '4711'];
  const book = await workbookOf(...names.map((name) => adjustment(name, ['2020-01'])));
  const shown = names.with(2, 'bell\ufffd\ufffd');
  expect(rowsOf(book, 'sa')[0].slice(1)).toEqual(shown);
  expect(recordsOf(book, 'Summary').map(({ Series }) => Series)).toEqual(shown);
  expect(book.getWorksheet('Summary')!.getCell('A2').numFmt).toBe('@');
});

it('writes the periods that Excel has no date for as text', async () => {
  const book = await workbookOf(adjustment('a', ['1899-12', '1900-01', '1900-02', '1900-03']));
  expect(recordsOf(book, 'y').map(({ Period }) => Period)).toEqual([
    '1899-12',
    '1900-01',
    '1900-02',
    day('1900-03-01'),
  ]);
});

it('shows details under names that Excel allows, with the columns of all series', async () => {
  const withDetails = (name: string, columns: string[]): Adjustment =>
    adjustment(name, ['2020-01'], {
      details: {
        series: ['SA', 'history', 'a/b'.repeat(20)].map((id) => ({ id, title: `About ${id}`, values: [7] })),
        tables: [{ id: 'filter', title: 'Filter', columns, rows: [[1, '2020-01']] }],
      },
    });
  const book = await workbookOf(withDetails('a', ['lag', 'x']), withDetails('b', ['lag', 'z']));
  expect(namesOf(book).slice(-5)).toEqual([
    'SA (2)',
    'history (2)',
    'a b'.repeat(11).slice(0, 31),
    'filter',
    'About',
  ]);
  expect(rowsOf(book, 'filter')).toEqual([
    ['Series', 'lag', 'x', 'z'],
    ['a', 1, day('2020-01-01')],
    ['b', 1, null, day('2020-01-01')],
  ]);
  expect(rowsOf(book, 'About')).toContainEqual(['Sheet SA (2)', 'About SA']);
});

it('gives each frequency its own sheets', async () => {
  const book = await workbookOf(adjustment('a', ['2020-01']), adjustment('b', ['2020-Q1']));
  expect(namesOf(book)).toEqual(expect.arrayContaining(['sa monthly', 'sa quarterly']));
});

it("continues on another sheet past Excel's columns and rows", async () => {
  const one = adjustment('a', ['2020-01', '2020-02', '2020-03']);
  const wide = (await sheetsOf(Array(16_384).fill(one))).filter(({ name }) => name === 'y');
  expect(wide.map(({ columns }) => columns.length)).toEqual([16_384, 2]);

  const y = await sheetNamed('y', [one]);
  const book = await readBack((stream) => streamWorkbook(() => [y], stream, 3));
  expect(namesOf(book).map((name) => recordsOf(book, name).map(({ a }) => a))).toEqual([[100, 101], [102]]);
});

it('puts each of many series in its own column', async () => {
  const many = Array.from({ length: 800 }, (_, k) => adjustment(`n${k}`, ['2020-01'], { sa: [k] }));
  const sa = await sheetNamed('sa', many);
  const book = await readBack((stream) => streamWorkbook(() => [sa], stream));
  expect(recordsOf(book, 'sa')).toMatchObject([Object.fromEntries(many.map(({ name }, k) => [name, k]))]);
});

it('says where a text is too long for a cell', async () => {
  const book = await workbookOf(adjustment('a', ['2020-01'], { warnings: ['w'.repeat(40_000)] }));
  const [{ Warnings }] = recordsOf(book, 'Summary');
  expect(Warnings).toHaveLength(32_767);
  expect(Warnings).toMatch(/JSON export\)$/);
});

it('writes the same bytes for the same results', async () => {
  const bytes = async (): Promise<Buffer> => {
    const stream = new PassThrough();
    return (
      await Promise.all([buffer(stream), writeWorkbook(reportOf(adjustment('a', ['2020-01'])), stream)])
    )[0];
  };
  expect(await bytes()).toEqual(await bytes());
});

it('fails, rather than hang, when the disk does', async () => {
  const stream = new Writable({ write: (_chunk, _encoding, done) => done(new Error('disk full')) });
  await expect(writeWorkbook(reportOf(adjustment('a', ['2020-01'])), stream)).rejects.toThrow('disk full');
});
