import { copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import type { Adjustment, Result } from '../../../engine/result.js';
import { type ExportOptions, exportResults } from '../../../main/api/export.js';
import { OUTPUT_FORMATS } from '../../../main/formats/output-format.js';
import { addResult, endRun, startRun } from '../../../main/workspace/runs.js';
import { addVintage, packSeries } from '../../../main/workspace/series.js';
import { packResult } from '../../../main/workspace/stored-result.js';
import { Workspace } from '../../../main/workspace/workspace.js';
import { adjustment } from '../formats/results.js';
import { scratch } from '../scratch.js';

const FAILURE: Result = { name: 'bad', status: 'failed', error: 'Too short.' };
const QUARTERS = ['2019-Q1', '2019-Q2', '2019-Q3', '2019-Q4', '2020-Q1'];
const FOOD = adjustment('Food', QUARTERS, {
  y: [80, 90, null, 100, 120],
  sa: [100, 110, 121, 100, 125],
  cal: [1, 2, 3, 4, 5],
  forecast: {
    periods: ['2020-Q2'],
    y: [130],
    sa: [150],
    t: [1],
    s: [1],
    cal: [6],
    se: [1],
    lower: [1],
    upper: [1],
  },
  refresh: { policy: 'parameters', applied: 'fixed', kept: ['a', 'b'], reestimated: ['c'], notes: [] },
});

/** A workspace whose one run gave these results. */
function workspaceOf(results: Result[]): string {
  const workspace = new Workspace(join(scratch(), 'w.solstice'), { create: true });
  workspace.transaction(() => {
    const event = workspace.record('import', 'Made up.');
    const data = packSeries({ frequency: 'monthly', start: 0, values: [1] });
    const ids = results.map(({ name }) => addVintage(workspace, name, data, event));
    const items = ids.map((series) => ({ series, vintage: series, spec: 1, previous: null, origin: 1 }));
    startRun(workspace, 1, { policy: 'parameters', tolerance: null, version: '1.2.3', runtime: '' }, items);
    results.forEach((result, k) => addResult(workspace, 1, ids[k], packResult(result)));
    endRun(workspace, 1, 'finished');
  });
  workspace.close();
  return workspace.path;
}

async function exported(results: Result[], options: Partial<ExportOptions> = {}) {
  const workspace = workspaceOf(results);
  const out = join(dirname(workspace), options.out ?? 'out.csv');
  const warnings: string[] = [];
  const report = await exportResults(
    { workspace, ...options, out },
    { onWarning: (text) => warnings.push(text) },
  );
  const text = readFileSync(out, 'utf8');
  const column = (heading: string): string[] =>
    parse<Record<string, string>>(text, { columns: true }).map((record) => record[heading]);
  return { out, report, warnings, text, column };
}

describe('whole results', () => {
  it('are JSON in the result format, with their origin and failures', async () => {
    const { text, report } = await exported([FOOD, FAILURE], { out: 'out.json' });
    expect(JSON.parse(text).series).toEqual(JSON.parse(JSON.stringify([FOOD, FAILURE])));
    expect(JSON.parse(text).origin).toMatchObject({
      workspace: 'w.solstice',
      run: 1,
      policy: 'parameters',
      release: null,
    });
    expect(report).toMatchObject({
      format: 'json',
      series: 2,
      failed: [{ name: 'bad', error: 'Too short.' }],
    });
  });

  it('say in CSV what the policy did', async () => {
    const lines = (await exported([FOOD, FAILURE])).text.split('\n');
    expect(lines[0]).toBe('series,period,y,sa,t,s,cal,i,note,run,release,policy,kept,reestimated');
    expect(lines[1]).toMatch(/,1,,fixed,"a; b",c$/);
    expect(lines[6]).toBe('bad,,,,,,,,Too short.,1,,parameters,,');
  });

  it('say it in a workbook too', async () => {
    const book = await new ExcelJS.Workbook().xlsx.readFile(
      (await exported([FOOD], { out: 'out.xlsx' })).out,
    );
    expect(book.getWorksheet('Refresh')!.getCell('D2').value).toBe('a; b');
    expect(book.getWorksheet('About')!.getSheetValues()).toContainEqual(expect.arrayContaining(['Run', '1']));
  });

  it.each(OUTPUT_FORMATS)('and chosen figures are written as %s when every series failed', async (format) => {
    for (const forecasts of [false, true]) {
      expect((await exported([FAILURE], { format, forecasts })).report.failed).toHaveLength(1);
    }
  });
});

describe('chosen figures', () => {
  it('grow from a base before the span, and on into marked forecasts', async () => {
    const { column } = await exported([FOOD], {
      growth: 'period',
      from: '2019-07',
      forecasts: true,
      decimals: 1,
    });
    expect(column('sa_growth_period')).toEqual(['10.0', '-17.4', '25.0', '20.0']);
    expect(column('y_growth_period')).toEqual(['', '', '20.0', '8.3']);
    expect(column('status')).toEqual(['estimated', 'observed', 'observed', 'forecast']);
  });

  it("grow on the year at the series' own frequency", async () => {
    const { column } = await exported([FOOD], { growth: 'year', components: ['SA'] });
    expect(column('sa_growth_year')).toEqual(['', '', '', '', '25']);
  });

  it('have differences but no rates across zero, or for additive effects', async () => {
    const balance = [adjustment('b', QUARTERS, { sa: [4, 0, 2, -2, -3] })];
    const options: Partial<ExportOptions> = { growth: 'period', components: ['sa', 's'] };
    const { column, warnings } = await exported(balance, options);
    expect(column('sa_growth_period')).toEqual(['', '-100', '', '', '']);
    expect(column('s_growth_period').join('')).toBe('');
    expect(warnings).toEqual([expect.stringContaining('--difference')]);
    const differences = await exported(balance, { ...options, difference: true });
    expect(differences.column('sa_difference_period')).toEqual(['', '-4', '2', '-4', '-1']);
  });

  it('take the calendar out as the mode requires', async () => {
    const both = [FOOD, { ...FOOD, name: 'Ratio', mode: 'multiplicative' as const }];
    const { column } = await exported(both, { components: ['ycal'], from: '2020' });
    expect(column('ycal')).toEqual(['115', '24']);
  });

  it('keep forecasts and failures in columns of their own when wide', async () => {
    const { text } = await exported([FOOD, adjustment('Toys', ['2020-Q1', '2020-Q2']), FAILURE], {
      layout: 'wide',
      components: ['sa'],
      forecasts: true,
      from: '2020',
    });
    expect(text).toBe(
      'Period,Food,Food (forecast),Toys,bad (failed)\n2020-Q1,125,,200,\n2020-Q2,,150,201,\n',
    );
  });

  it('keep forecasts apart in JSON', async () => {
    const { text } = await exported([FOOD], {
      out: 'out.json',
      components: ['sa'],
      forecasts: true,
      from: '2020',
    });
    const [series] = JSON.parse(text).series;
    expect(series).toMatchObject({
      periods: ['2020-Q1'],
      sa: [125],
      forecast: { periods: ['2020-Q2'], sa: [150] },
    });
    expect(series).not.toHaveProperty('y');
  });

  it('never put two frequencies beside one column of periods', async () => {
    const mixed = [FOOD, adjustment('Toys', ['2020-01'])];
    await expect(exported(mixed, { layout: 'wide' })).rejects.toThrow('quarterly and monthly');
    const { out } = await exported(mixed, { out: 'out.xlsx', components: ['sa'] });
    const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(out);
    expect(worksheets.map(({ name }) => name).join()).toBe('sa quarterly,sa monthly,Summary,Refresh,About');
    expect(worksheets[1].getRow(2).values).toEqual(expect.arrayContaining([new Date('2020-01-01'), 200]));
  });
});

describe('CSV', () => {
  it('has unique headings that are never formulas', async () => {
    const results = ['a', 'A', 'A (2)', 'period', '=x'].map((name) => adjustment(name, ['2020-01']));
    for (const options of [{ sheet: 'sa' }, { layout: 'wide' as const, components: ['sa'] }]) {
      const { text, warnings } = await exported(results, options);
      expect(text.split('\n')[0]).toBe("Period,a,A (3),A (2),period (2),'=x");
      expect(warnings).toHaveLength(2);
    }
  });

  it.each([',', ';', '\t', ' ', '.', '-', '|'])(
    'reads back with the separator %j and either decimal mark',
    async (separator) => {
      const name = `a${separator}"b"\nc`;
      for (const decimalMark of ['point', 'comma'] as const) {
        const { text } = await exported([adjustment(name, ['2020-01'], { y: [-1.5] })], {
          separator,
          decimalMark,
          bom: true,
        });
        expect(text[0]).toBe('\ufeff');
        const [, row] = parse(text, { delimiter: separator, bom: true });
        expect(row.slice(0, 3)).toEqual([name, '2020-01', decimalMark === 'comma' ? '-1,5' : '-1.5']);
      }
    },
  );
});

describe('SDMX-CSV', () => {
  it('gives each observation its status', async () => {
    const { text, column } = await exported([FOOD, FAILURE], {
      out: 'out.sdmx.csv',
      components: ['y', 'sa'],
      forecasts: true,
      dataflow: 'XX:RETAIL(2.0)',
    });
    expect(text).toMatch(
      /^STRUCTURE,STRUCTURE_ID,ACTION,.*\r\ndataflow,XX:RETAIL\(2\.0\),R,Q,Food,Y,LEVEL,2019-Q1,80,A,/,
    );
    expect(column('OBS_STATUS').join('')).toBe('AAOAAF' + 'AAEAAF');
    expect(column('OBS_VALUE')[2]).toBe('NaN');
    expect(column('NOTE').at(-1)).toBe('Too short.');
  });

  it('has a period for every frequency', async () => {
    const labels = {
      annual: '2020',
      'half-yearly': '2020-S2',
      'four-monthly': '2020-T3',
      bimonthly: '2020-B6',
      monthly: '2020-02',
    };
    const results = Object.entries(labels).map(([frequency, label]) =>
      adjustment(frequency, [label], { frequency } as Partial<Adjustment>),
    );
    const { column } = await exported(results, { format: 'sdmx-csv', components: ['sa'] });
    expect(column('TIME_PERIOD')).toEqual(['2020', '2020-S2', '2020-T3', '2020-11-01/P2M', '2020-02']);
    expect(column('FREQ')).toEqual(['A', 'S', 'A_3', 'M2', 'M']);
  });
});

describe('guards', () => {
  it.each<[Partial<ExportOptions>, string]>([
    [{ out: 'out.txt' }, 'Cannot tell the format'],
    [{ components: ['trend'] }, 'no component "trend"'],
    [{ from: '2030' }, 'No series has figures'],
    [{ from: '2020', to: '2019' }, 'is after --to'],
    [{ difference: true }, 'Add --growth'],
    [{ sheet: 'sa', forecasts: true }, 'cannot go with --forecasts'],
    [{ out: 'out.xlsx', decimalMark: 'comma' }, '--decimal-mark is for csv'],
    [{ separator: '"' }, '--separator is not valid'],
    [{ series: ['Toys'] }, 'Run 1 has no series "Toys"'],
  ])('refuse %j', async (options, message) => {
    await expect(exported([FOOD], options)).rejects.toThrow(message);
  });

  it('keep this workspace, its journal and other workspaces from being overwritten', async () => {
    const workspace = workspaceOf([FOOD]);
    const before = readFileSync(workspace);
    symlinkSync(workspace, `${workspace}.link`);
    copyFileSync(workspace, `${workspace}.copy`);
    for (const ending of ['', '.link', '.copy', '-journal', '-run.lock']) {
      await expect(exportResults({ workspace, out: workspace + ending, format: 'csv' })).rejects.toThrow(
        'Will not write',
      );
    }
    expect(readFileSync(workspace).equals(before)).toBe(true);
  });

  it.each(OUTPUT_FORMATS)('leave the old file and no other when %s is cancelled', async (format) => {
    const workspace = workspaceOf(Array.from({ length: 200 }, (_, k) => ({ ...FOOD, name: `n${k}` })));
    const folder = dirname(workspace);
    const out = join(folder, 'out');
    writeFileSync(out, 'old');
    const controller = new AbortController();
    const { signal } = controller;
    // The signal is asked once for each result that is loaded, so this cancels halfway through them.
    let asked = 0;
    signal.throwIfAborted = () => {
      if (++asked === 100) controller.abort();
      AbortSignal.prototype.throwIfAborted.call(signal);
    };
    await expect(exportResults({ workspace, out, format }, { signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(readFileSync(out, 'utf8')).toBe('old');
    expect(readdirSync(folder).sort()).toEqual(['out', 'w.solstice']);
  });
});
