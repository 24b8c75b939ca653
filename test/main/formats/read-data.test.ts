import { describe, expect, it } from 'vitest';
import { readData } from '../../../main/formats/read-data.js';
import { errorOf, read, seriesOf } from './reading.js';

const LINES = ['period,Café €,b', '2019-11,1200.5,', '2019-12,,7', '2020-01,-3,8', '2020-02,4,'];
const [HEADER, ...ROWS] = LINES;
const TEXT = `${LINES.join('\n')}\n`;
const EXPECTED = [
  {
    name: 'Café €',
    status: 'ok',
    frequency: 'monthly',
    start: '2019-11',
    values: [1200.5, null, -3, 4],
    warnings: [],
  },
  { name: 'b', status: 'ok', frequency: 'monthly', start: '2019-12', values: [7, 8], warnings: [] },
];
const eachLine = (change: (cells: string[], k: number) => string): string[] =>
  LINES.map((line, k) => change(line.split(','), k));

describe('a file as people save it', () => {
  it.each<[string, string | string[]]>([
    ['clean', TEXT],
    ['byte-order mark', `\ufeff${TEXT}`],
    ['Windows line ends and Ctrl-Z', `${TEXT.replaceAll('\n', '\r\n')}\x1a`],
    ['old Mac line ends', TEXT.replaceAll('\n', '\r')],
    ['tabs', TEXT.replaceAll(',', '\t')],
    ['pipes', TEXT.replaceAll(',', '|')],
    ['semicolons and decimal commas', TEXT.replaceAll(',', ';').replace('1200.5', '1.200,5')],
    ['a sep= line', `sep=~\n${TEXT.replaceAll(',', '~')}`],
    ['quotes and padding', eachLine((cells) => cells.map((cell) => ` "${cell}" `).join(','))],
    ['a separator after each row', eachLine((cells) => `${cells.join()},`)],
    ['blank rows', [HEADER, '', ROWS[0], '  ', ',,', ...ROWS.slice(1), ',,']],
    [
      'titles and footnotes',
      ['Sales, by shop', '2024-01-15', '', ...LINES, '', '1 Provisional', 'Source: us'],
    ],
    ['groups and units', [',Shops,Shops', HEADER, ',EUR,tonnes', ...ROWS]],
    ['newest first', [HEADER, ...ROWS.toReversed()]],
    ['the periods last', eachLine(([period, ...values]) => [...values, period].join())],
    ['row numbers', eachLine((cells, k) => [k || '', ...cells].join())],
    ['no heading over the periods', TEXT.replace('period', '')],
    ['missing-value marks', TEXT.replace(',,7', ',#N/A,7').replace('4,\n', '4,..\n').replace('.5,', '.5,-')],
  ])('%s', (_, text) => {
    expect(read(text)).toEqual({ series: EXPECTED, warnings: [] });
  });

  it.each<[string, Buffer]>([
    ['UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16 without one', Buffer.from(TEXT, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
  ])('%s', (_, bytes) => {
    expect(readData(bytes).series).toEqual(EXPECTED);
  });

  it('says when it has assumed a code page, and takes another', () => {
    const bytes = Buffer.from('period,\xe8aj\n2020-01,1\n', 'latin1');
    expect(readData(bytes).warnings).toEqual([expect.stringContaining('--encoding')]);
    expect(readData(bytes, { encoding: 'windows-1250' })).toMatchObject({
      series: [{ name: 'čaj' }],
      warnings: [],
    });
  });

  it('splits at spaces on request, if no cell is left out', () => {
    const lines = ['period  a  b', ' 2020-01  1  2', ' 2020-02 NA  4'];
    expect(() => read(lines)).toThrow('--separator');
    expect(seriesOf(read(lines, { separator: 'space' }), 1).values).toEqual([2, 4]);
    expect(() => read([...lines, '2020-03     5'], { separator: 'space' })).toThrow('Line 4 has 2 cells');
  });
});

describe('what is left out is reported', () => {
  it.each<[string, string[], string]>([
    ['a total', [...LINES, 'Total,1201.5,15'], 'left out: 6'],
    ['a column of flags', eachLine((cells, k) => [...cells, k ? 'p' : 'flag'].join()), '"flag"'],
    ['rows out of order', [HEADER, ROWS[0], ROWS[2], ROWS[1], ROWS[3]], 'Line 3: "2020-01" is out of order'],
    ['a last row that ends early', [...LINES.slice(0, 4), '2020-02,4'], 'end early (5)'],
    ['a second header', ['id,Café €,b', 'code,X1,X2', ...ROWS], '--header-line'],
  ])('%s', (_, lines, warning) => {
    expect(read(lines)).toEqual({ series: EXPECTED, warnings: [expect.stringContaining(warning)] });
  });

  it('takes the names from the line that it is told', () => {
    expect(seriesOf(read(['id,a,b', 'code,X1,X2', ...ROWS], { headerLine: 2 })).name).toBe('X1');
  });

  it('keeps the first row of a file without a header', () => {
    const dataset = read(ROWS);
    expect(seriesOf(dataset)).toMatchObject({ name: 'column 2', start: '2019-11' });
    expect(dataset.warnings).toEqual([expect.stringContaining('No line names the series')]);
  });

  it('takes codes for names', () => {
    expect(seriesOf(read(['NACE,4711,4719', ...ROWS])).name).toBe('4711');
    const likeYears = read(['NACE,2011,2012,2013,2014', ...ROWS.map((row) => `${row},1,2`)]);
    expect(seriesOf(likeYears).name).toBe('2011');
  });
});

describe('a fault in one series', () => {
  it.each(['12 p', 'about 12', 'Infinity', '1e999', '#DIV/0!', '12²', '(12)', '0x10', '1 2'])(
    '%s fails it alone',
    (cell) => {
      const dataset = read(TEXT.replace('-3', cell));
      expect(errorOf(dataset)).toContain(`Series "Café €": "${cell}" on line 4, column 2, is not a number`);
      expect(dataset.series[1]).toEqual(EXPECTED[1]);
    },
  );

  it('counts the lines within a quoted heading', () => {
    expect(errorOf(read('period,"two\nlines"\n2020-01,1\n2020-02,?'))).toContain(
      '"two lines": "?" on line 4',
    );
  });

  it('fails both series of one name, and a series without values', () => {
    const dataset = read(['period,a,b,a,c', '2020-01,1,2,3,', '2020-02,1,2,3,']);
    expect(dataset.series.map(({ status }) => status)).toEqual(['failed', 'ok', 'failed', 'failed']);
    expect(errorOf(dataset)).toContain('columns 2, 4 of line 1');
    expect(errorOf(dataset, 3)).toContain('column 5 has no values');
  });

  it('fails a column in which every value has a unit', () => {
    expect(errorOf(read(['period,a,b', '2020-01,5%,1', '2020-02,6%,2']))).toContain('Other such lines: 3');
  });
});

describe('a file that would be misread is refused', () => {
  it.each<[string, string | string[], string | RegExp]>([
    ['empty', '\n\n', 'empty'],
    ['a header alone', HEADER, 'only one line'],
    ['a workbook', 'PK\x03\x04', 'workbook'],
    ['JSON', '{"series":\n[]}', 'JSON'],
    ['an open quote', TEXT.replace('-3', '"-3'), 'Line 4: a quotation mark'],
    ['no periods', ['sales', '2118', '2156', '1917', '2400'], 'No column holds periods'],
    ['a mistyped first period', TEXT.replace('2019-11', '2O19-11'), 'Line 2: "2O19-11" is not a period'],
    ['a mistyped inner period', TEXT.replace('2019-12', 'Dez.'), 'Line 3: "Dez." is not a period'],
    ['a mistyped last period', TEXT.replace('2020-02', '2020-22'), 'Line 5: "2020-22" is not a period'],
    ['values without a period', [...LINES, ',5,6'], 'Line 6: there are values but no period'],
    ['a skipped period', TEXT.replace('2019-12,,7\n', ''), /no row for 2019-12, .* line 2 .* line 3/],
    ['a repeated period', [...LINES, ROWS[1]], 'Line 6: "2019-12" repeats 2019-12 of line 3'],
    [
      'an unquoted thousands comma',
      TEXT.replace('1200.5', '1,200.5'),
      'Line 2 has 4 cells where line 1 has 3',
    ],
    ['unquoted decimal commas', ['period,a', '2020-01,1,5', '2020-02,2,5'], 'Line 2 has 3 cells'],
    ['a cell left out', ['period,a,b', '2020-01,1,2', '2020-02,4', '2020-03,5,6'], 'Line 3 has 2 cells'],
    ['a second table', [...LINES, 'period,b,Café €', '2020-03,1,2'], 'Line 6'],
    ['periods across', ['name,2020-01,2020-02,2020-03,2020-04', 'a,1,2,3,4'], 'periods run across line 1'],
    ['years across', ['code,2017,2018,2019,2020', '2001,1,2,3,4', '2002,1,2,3,4'], 'periods run across'],
    [
      'a row an observation',
      ['id,period,v', 'a,2020-01,1', 'b,2020-01,2', 'a,2020-02,1', 'b,2020-02,2'],
      'a row for each',
    ],
    [
      'stacked series',
      ['id,period,v', 'a,2020-01,1', 'a,2020-02,2', 'b,2020-03,1', 'b,2020-04,2'],
      '"b" on line 4',
    ],
    [
      'years by quarters',
      ['Year,Q1,Q2,Q3,Q4', '2019,1,2,3,4', '2020,1,2,3,4'],
      'a column for each month or quarter',
    ],
    [
      'years and months apart',
      ['y,m,v', '2019,11,1', '2019,12,2', '2020,1,3', '2020,2,4'],
      'separate columns',
    ],
    ['SDMX', ['DATAFLOW,TIME_PERIOD,OBS_VALUE', 'X,2020-01,1', 'X,2020-02,2'], 'SDMX'],
    [
      'two frequencies',
      ['period,a', '2018,1', '2019,1', '2018 Q1,1', '2018 Q2,1'],
      'Line 4: "2018 Q1" is not of the same',
    ],
  ])('%s', (_, text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
