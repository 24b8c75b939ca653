import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import type { Adjustment } from '../../engine/result.js';
import { scratch } from '../main/scratch.js';
import { EXAMPLE, inProject, outcome, solstice, start } from './solstice.js';

const quarters = Array.from({ length: 48 }, (_, k) => ({
  period: `${2000 + (k >> 2)}-Q${(k % 4) + 1}`,
  value: (100 + k + 9 * (k % 4) + 2 * Math.sin(k * k)).toFixed(2),
}));
const csv = (header: string, cells: (value: string, k: number) => string): string =>
  [header, ...quarters.map(({ period, value }, k) => `${period},${cells(value, k)}`)].join('\n');
const FILES = {
  'one.csv': csv('period,sales', (value) => value),
  'mixed.csv': csv(
    'period,typo,good,short',
    (value, k) => `${k === 5 ? 'oops' : value},${value},${k < 5 ? value : ''}`,
  ),
  'seats.json': '{"method": "seats"}',
  'faulty.json': '{"methd": "seats"}',
  'nowhere.json': '{"calendar": {"holidays": "ZZ"}}',
  'inline.spc': `series{ name="sales" start=2000.1 period=4 data=(${quarters.map(({ value }) => value).join('\n')}) }\nx11{}`,
  'linked.spc': 'series{ file="values.csv" start=2000.1 period=4 }\nx11{}',
  'values.csv': quarters.map(({ value }) => value).join('\n'),
  'bare.spc': 'x11{ mode=add }',
};

const textOf = (folder: string, name: string): string => readFileSync(join(folder, name), 'utf8');
const resultsIn = (folder: string): Adjustment[] => JSON.parse(textOf(folder, 'out.json')).series;

describe('adjust', () => {
  it('turns the example data into a workbook', async () => {
    const folder = scratch();
    const run = await solstice(folder, 'adjust', EXAMPLE, '--out', 'adjusted.xlsx');
    expect(run).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('Adjusted 14 series'),
    });
    expect(run.stderr).not.toMatch(/node:|Deprecation/);
    expect(readdirSync(folder)).toEqual(['adjusted.xlsx']);
    const book = await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'adjusted.xlsx'));
    expect(book.getWorksheet('sa')).toMatchObject({ rowCount: 123, columnCount: 15 });
    expect(book.getWorksheet('y')!.getCell('B2').value).toBe(430);
  });

  it('gives the same bits with one worker, three or none', async () => {
    const folder = scratch();
    const adjust = async (...args: string[]): Promise<string[]> => {
      await solstice(folder, 'adjust', EXAMPLE, '--out', 'out.json', '--series', 'Finance', ...args);
      return resultsIn(folder).map((result) => JSON.stringify(result));
    };
    const others = ['--series', 'Other', '--series', 'Agriculture'];
    const withOne = await adjust(...others, '--jobs', '1');
    expect(withOne).toHaveLength(3);
    expect(await adjust(...others, '--jobs', '3')).toEqual(withOne);
    expect(await adjust()).toEqual(withOne.slice(0, 1));
  });

  it('writes the rest when some series fail, with status 1', async () => {
    const folder = scratch(FILES);
    const run = await solstice(folder, 'adjust', 'mixed.csv', '--out', 'out.json');
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('"oops" on line 7') });
    expect(resultsIn(folder).map(({ name, status }) => `${name} ${status}`)).toEqual([
      'typo failed',
      'good ok',
      'short failed',
    ]);
  });

  it('says once what several series have in common', async () => {
    const folder = scratch({
      'data.csv': csv('period,a,b', (value, k) => (k < 5 ? `${value},${value}` : ',')),
    });
    const { status, stderr } = await solstice(folder, 'adjust', 'data.csv');
    expect(status).toBe(1);
    expect(stderr.match(/^error: .*/gm)).toEqual([expect.stringMatching(/Series "a", "b": .*too short/)]);
  });

  it('writes a sheet as a CSV file that it can read again', async () => {
    const folder = scratch(FILES);
    await solstice(folder, 'adjust', 'one.csv', '--out', 'out.json');
    await solstice(folder, 'adjust', 'one.csv', '--out', 'sa.csv', '--sheet', 'sa');
    const [{ name, periods, sa }] = resultsIn(folder);
    const { stdout } = await solstice(folder, 'inspect', 'sa.csv', '--json');
    expect(JSON.parse(stdout).series).toMatchObject([{ name, periods, y: sa }]);
  });

  it('prints a summary without --out, and no control character of a name', async () => {
    const folder = scratch({ 'data.csv': FILES['one.csv'].replace('sales', 'a\x1b[2Jb') });
    const { status, stdout, stderr } = await solstice(folder, 'adjust', 'data.csv');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Series +Grade.*\na.\[2Jb +\w+ +2000-Q1 +2011-Q4 +\w+ +\(\d /);
    expect(stdout + stderr).not.toContain('\x1b');
  });

  it.each<[string[], object]>([
    [['one.csv', '--spec', 'seats.json'], { spec: { method: 'seats' } }],
    [['one.csv', '--spec', 'bare.spc'], { mode: 'additive' }],
    [['inline.spc'], { name: 'sales', frequency: 'quarterly', mode: 'multiplicative' }],
    [
      ['one.csv', '--details', '--spectra', '--out-of-sample', '--sliding-spans', '--history'],
      {
        details: { series: expect.any(Array) },
        spec: {
          diagnostics: { details: true, spectra: true, outOfSample: true, slidingSpans: {}, history: {} },
        },
      },
    ],
  ])('follows %j', async (args, expected) => {
    const folder = scratch(FILES);
    expect(await solstice(folder, 'adjust', ...args, '--out', 'out.json')).toMatchObject({ status: 0 });
    expect(resultsIn(folder)).toMatchObject([expected]);
  });

  it('leaves the old output alone on Ctrl-C', async () => {
    const folder = scratch({ 'out.json': 'old' });
    const child = start(folder, 'adjust', EXAMPLE, '--history', '--jobs', '1', '--out', 'out.json');
    child.stderr.once('data', () => child.kill('SIGINT'));
    await outcome(child);
    expect(child.signalCode).toBe('SIGINT');
    expect(readdirSync(folder)).toEqual(['out.json']);
    expect(textOf(folder, 'out.json')).toBe('old');
  });
});

it.each<[string[], string]>([
  [[], 'Usage:'],
  [['adjst'], 'Did you mean adjust?'],
  [['adjust'], "missing required argument 'file'"],
  [['adjust', 'one.csv', '--jobs', '0'], '1 or more'],
  [['adjust', 'absent.csv'], 'Cannot read absent.csv'],
  [['adjust', 'one.csv', '--series', 'Sales'], 'Did you mean "sales"?'],
  [['adjust', 'bare.spc'], 'has no data'],
  [['adjust', 'mixed.csv', '--spec', 'faulty.json'], 'methd'],
  [['adjust', 'mixed.csv', '--spec', 'nowhere.json'], 'ZZ'],
  [['adjust', 'mixed.csv', '--out', 'no/out.csv'], 'Cannot write'],
  [['adjust', 'mixed.csv', '--out', './mixed.csv'], 'it is the input'],
  [['adjust', 'mixed.csv', '--spec', 'seats.json', '--out', 'seats.json'], 'it is the input'],
  [['adjust', 'linked.spc', '--out', 'values.csv'], 'it is the input'],
  [['adjust', 'mixed.csv', '--spec', 'linked.spc', '--out', 'values.csv'], 'it is the input'],
  [['adjust', 'mixed.csv', '--sheet', 'sa'], 'Name the file with --out'],
])('refuses %j before any work, with status 2', async (args, message) => {
  const folder = scratch(FILES);
  const run = await solstice(folder, ...args);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(run.stderr).not.toMatch(/Adjusting|\n\s+at /);
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, textOf(folder, name)]))).toEqual(FILES);
});

it('inspects a file, with the options for reading it', async () => {
  const folder = scratch({ 'data.csv': 'period;a\n2020-01;1.234\n2020-02;\n2020-03;2.345' });
  const { stdout } = await solstice(folder, 'inspect', 'data.csv', '--json', '--decimal', 'comma');
  expect(JSON.parse(stdout).series).toMatchObject([
    { name: 'a', frequency: 'monthly', periods: ['2020-01', '2020-02', '2020-03'], y: [1234, null, 2345] },
  ]);
});

it('ends quietly when the reader of its output has left', async () => {
  const child = start(scratch(), 'inspect', EXAMPLE, '--json');
  child.stdout.destroy();
  expect(await outcome(child)).toMatchObject({ status: 0, stderr: '' });
});

it('lists its methods and presets, and tells its version', async () => {
  const folder = scratch();
  expect(JSON.parse((await solstice(folder, 'methods', '--json')).stdout)).toMatchObject({
    methods: expect.arrayContaining([expect.objectContaining({ id: 'x11' })]),
    analyses: [],
    presets: expect.arrayContaining([expect.objectContaining({ id: 'RSA5c' })]),
  });
  const { version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  expect(await solstice(folder, '--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});
