import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LOG, read, specOf } from './reading.js';

const fromFile = (options: string, data: string) =>
  read(`series{ file="d.dat" ${options} } x11{}`, { 'd.dat': data });
const columns = (width: number, ...values: (number | string)[]): string =>
  values.map((value) => String(value).padStart(width)).join('');

it('reads inline data, with their missing code and scale', async () => {
  const { series, files } = await read(
    'series{ start=1990.2 period=4 divpower=1 data=(10, 2.5e1\n-99999 40) } x11{}',
  );
  expect(series).toEqual({
    name: 'sales',
    frequency: 'quarterly',
    start: '1990-Q2',
    values: [1, 2.5, null, 4],
  });
  expect(files).toEqual([]);
  const coded = await read('series{ name=A start=1990.dec missingcode=0 data=(1 0 3) } x11{}');
  expect(coded.series).toMatchObject({ name: 'A', start: '1990-12', values: [1, null, 3] });
});

it.each([
  ['start=1999.3 period=4', '1.5 2\r\n3\r\n'],
  ['start=1999.3 period=4 format=freecomma', '1,5 2\n3'],
  ['format=datevalue', '1999\t3\t1.5\n1999 4 2\n\n2000 1 3\n'],
  ['format=datevalue', '99,3,1.5\n99,4,2\n00,1,3'],
  ['format="DateValueComma" start=1999.3', '1999 3 1,5\n1999 4 2\n2000 1 3'],
  ['format=x13save', 'date\ts.d11\n------\t-----\n199903\t+0.15E+01\n199904\t+0.2E+01\n200001\t+0.3E+01'],
  ['format=tramo', 'title\n3 1999 3 4\n1.5\n2\n3'],
  ['start=1999.3 period=4 format="(t3,2f4.1)"', 'ab  15  20\ncd  3.\n'],
  [
    'period=4 name=B format="2l" precision=1',
    `A     99${columns(12, 7, 7, 7, 7)}\nB     99${columns(12, '', 0, 15, 20)}\nB     00${columns(12, 30)}\n\x1a`,
  ],
])('reads a file with %s', async (options, data) => {
  const { series, files, warnings } = await fromFile(options, data);
  expect(series).toMatchObject({ frequency: 'quarterly', start: '1999-Q3', values: [1.5, 2, 3] });
  expect([files.map((file) => basename(file)), warnings]).toEqual([['d.dat'], []]);
});

describe("X-11's cards", () => {
  const year = Array.from({ length: 12 }, (_, month) => 100_001 + month);
  const [early, late] = [year.slice(0, 6), year.slice(6)];
  it.each([
    ['1r', `${columns(6, ...year)}64SHOES`],
    ['1l', `SHOES 64${columns(6, ...year)}  a total`],
    ['2r', `${columns(12, ...early)}\n${columns(12, ...late)}64SHOES`],
    ['2l', `SHOES 64${columns(12, ...early)}\n        ${columns(12, ...late)}`],
    ['2l2', `SHOES   1964${columns(11, ...early)}\n            ${columns(11, ...late)}`],
  ])('have the layout %s', async (format, data) => {
    const { series } = await fromFile(`name=SHOES format="${format}"`, data);
    expect(series).toMatchObject({ start: '1964-01', values: year });
  });
});

it('finds a file that was named on Windows, and says so', async () => {
  const files = { 'sales.dat': '1 2 3' };
  expect((await read('series{ start=2000.1 file=".\\SALES.DAT" } x11{}', files)).warnings).toEqual([]);
  const moved = await read('series{ start=2000.1 file="C:\\x13\\Sales.dat" } x11{}', files);
  expect(moved.warnings).toEqual([expect.stringMatching(/cannot be found; .*sales\.dat is used instead/)]);
  await expect(read('series{ file="gone.dat" }')).rejects.toThrow(/Line 1: .*put "gone.dat" beside the spec/);
});

it('says when it leaves values out', async () => {
  const { series, warnings } = await fromFile('format=tramo', 'title\n2 1999 3 4\n1 2 3');
  expect([series?.values, warnings]).toEqual([
    [1, 2],
    [expect.stringContaining('announces 2 values, but 3')],
  ]);
  expect((await fromFile('format=datevalue', '2000 1 5 6')).warnings[0]).toMatch(/more values than/);
});

it.each([
  ['', '1 2\nNA', /d\.dat: Line 2: "NA" is not a number/],
  ['', '112,4\n118,5', /Line 1: "112,4" could be one number or more/],
  ['', '1,234,567 2,000,000', /could be one number or more/],
  ['', '1, 2,, 4', /a value is left out/],
  ['', '2000 1 5\n2000 2 6\n2000 3 7', /format="datevalue"/],
  ['', '\n', /has no values/],
  ['format=freecomma', '1.234,5', /has a point/],
  ['format=datevalue', '2000 1 5,5', /datevaluecomma/],
  ['format=datevalue', '2000 1 5\n2000 3 6', /Line 2: period 3 of 2000 stands where 2000-02 should/],
  ['format=datevalue', '2000 1 5\n2000 2', /Line 2: "2000 2" is not a year, a period and a value/],
  ['format=datevalue period=12', '2000 4 5\n2001 1 6', /correct "period"/],
  ['format=datevalue start=2001.1', '2000 1 5', /disagrees with the file, which starts in 2000-01/],
  ['format=tramo', 'title\n3 1999 3 4\n1 2', /announces 3 values, but 2 follow/],
  ['format="1l" name=B', 'A     99     1', /No series is labelled "B".*"A"/],
  ['format="1l" name=A', 'A     97     1\nA     99     1', /Line 2: 1999 follows 1997/],
  ['format=cs', '', /format=cs\} is not supported/],
  ['period=52', '1', /must be 2, 3, 4, 6 or 12/],
  ['period=4 start=2000.5', '1', /run from 1 to 4/],
  ['period=4 start=2000.feb', '1', /names a month, but the series is quarterly/],
  ['start=2000.1 span=(1999.1, )', '1 2', /reaches beyond the data, which run from 2000-01 to 2000-02/],
])('refuses a file with %j: %j', async (options, data, message) => {
  await expect(fromFile(options, data)).rejects.toThrow(message);
});

describe('dates', () => {
  it('suit any frequency until the file gives one', async () => {
    const span = 'span=(1990.1, 1999.04)';
    expect((await specOf(`series{ ${span} } x11{}`)).span).toEqual({ from: '1990.1', to: '1999.4' });
    expect((await specOf(`series{ ${span} period=4 } x11{}`)).span).toEqual({
      from: '1990-Q1',
      to: '1999-Q4',
    });
    expect((await specOf('series{ span=(1990.10, ) } x11{}')).span).toEqual({ from: '1990-10' });
  });

  it('can end the model at the latest such period', async () => {
    const text = `series{ start=2000.1 period=4 data=(1 2 3 4 5 6) modelspan=(, 0.4) } ${LOG} estimate{} x11{}`;
    expect((await specOf(text)).estimation.span).toEqual({ to: '2000-Q4' });
    await expect(read('series{ modelspan=(, 0.12) } x11{}')).rejects.toThrow(/needs data in the spec/);
  });
});

it("does not drop a missing code that cannot reach another file's data", async () => {
  await expect(read('series{ missingcode=-1 } x11{}')).rejects.toThrow(/--missing/);
});
