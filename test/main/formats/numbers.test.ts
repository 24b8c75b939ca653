import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Dataset, ReadOptions } from '../../../main/formats/dataset.js';
import { parseNumber } from '../../../main/formats/table/numbers.js';
import { errorOf, read, seriesOf } from './reading.js';

/** A file with these columns of values. */
function readColumns(separator: string, columns: string[][], options?: ReadOptions): Dataset {
  const header = ['period', ...columns.map((_, k) => `s${k}`)];
  const rows = columns[0].map((_, row) => [`2020-0${row + 1}`, ...columns.map((cells) => `"${cells[row]}"`)]);
  return read(
    [header, ...rows].map((cells) => cells.join(separator)),
    options,
  );
}

describe('numbers', () => {
  it('reads back every double to the bit', () => {
    const doubles = fc
      .double({ noNaN: true, noDefaultInfinity: true })
      .filter((value) => !Object.is(value, -0));
    fc.assert(
      fc.property(doubles, (value) => {
        expect(parseNumber(String(value), 'point')).toBe(value);
        expect(parseNumber(String(value).replace('.', ','), 'comma')).toBe(value);
      }),
    );
  });

  it.each(['en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE'])('reads the marks of %s', (locale) => {
    const values = [-1234567.5, 1234, 0.125];
    const cells = values.map((value) => value.toLocaleString(locale));
    expect(seriesOf(readColumns(';', [cells])).values).toEqual(values);
  });
});

describe('1,234 and 1.234', () => {
  it.each<[string, string, string[][], number[]]>([
    [
      'by another column',
      ';',
      [
        ['1.234', '2.345'],
        ['1,5', '2'],
      ],
      [1234, 2345],
    ],
    ['by a leading zero', '\t', [['1,234', '0,345']], [1.234, 0.345]],
    ['by a step across a thousand', ';', [['987', '1.012']], [987, 1012]],
    ['by the habit of comma-separated files', ',', [['1.234', '2.345']], [1.234, 2.345]],
  ])('are settled %s', (_, separator, columns, values) => {
    expect(seriesOf(readColumns(separator, columns)).values).toEqual(values);
  });

  it.each([
    [';', '1.234'],
    [';', '1,234'],
    [',', '1,234'],
  ])('are otherwise not guessed (separator %s, %s)', (separator, cell) => {
    const columns = [[cell, cell]];
    expect(() => readColumns(separator, columns)).toThrow(/Line 2, column 2: .*--decimal/);
    const values = (['point', 'comma'] as const).map(
      (decimal) => seriesOf(readColumns(separator, columns, { decimal })).values[0],
    );
    expect(new Set(values)).toEqual(new Set([1.234, 1234]));
  });

  it('fails a series that mixes decimal marks', () => {
    expect(errorOf(readColumns(';', [['1.5', '2,5', '3.5']]))).toContain(
      '"2,5" on line 3, column 2, has a decimal comma',
    );
    expect(errorOf(readColumns(';', [['1.25', '1,234', '1.5']]))).toContain('reads as 1234, far above');
  });
});

describe('gaps', () => {
  it('warns that a dash may be a zero', () => {
    expect(seriesOf(readColumns(',', [['1', '-', '3']]))).toMatchObject({
      values: [1, null, 3],
      warnings: [expect.stringContaining('If a dash means zero')],
    });
  });

  it('suspects a code for a missing value, and takes it on request', () => {
    const columns = [['1', '-99999', '3']];
    expect(seriesOf(readColumns(',', columns)).warnings).toEqual([
      expect.stringContaining('--missing=-99999'),
    ]);
    expect(seriesOf(readColumns(',', columns, { missing: ['-99999'] }))).toMatchObject({
      values: [1, null, 3],
      warnings: [],
    });
  });
});
