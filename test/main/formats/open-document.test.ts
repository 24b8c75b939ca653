import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { type Cell, periodCell, type Sheet } from '../../../main/formats/sheets/sheet.js';
import { writeSheets } from '../../../main/formats/write-sheets.js';
import { scratch } from '../scratch.js';

function sheetOf(rows: Cell[][]): Sheet {
  const columns = ['Period', 'a', 'A'].map((heading) => ({ heading, width: 12, format: '#,##0.00' }));
  return { name: 'R&D', description: '', columns, frozenColumns: 1, filtered: true, rows: () => rows };
}

async function documentOf(rows: Cell[][]): Promise<Buffer> {
  const path = join(scratch(), 'out.ods');
  await writeSheets(path, [sheetOf(rows)], []);
  return readFileSync(path);
}

/** A part's deflated bytes follow the first mention of its name, in its local header. */
function partOf(zip: Buffer, name: string): string {
  return inflateRawSync(zip.subarray(zip.indexOf(name) + name.length)).toString();
}

it('starts with its media type, where the standard has programs look for it', async () => {
  const start = (await documentOf([])).toString('latin1', 30, 84);
  expect(start).toBe('mimetypeapplication/vnd.oasis.opendocument.spreadsheet');
});

it('holds real dates and numbers, and text that is never a formula', async () => {
  const zip = await documentOf([
    [periodCell('2020-Q2', 'quarterly'), 1 / 3, '=A1  <b>\nc'],
    [null, NaN],
  ]);
  const content = partOf(zip, 'content.xml');
  expect(content).toContain('office:value-type="date" office:date-value="2020-04-01"');
  expect(content).toContain('office:value-type="float" office:value="0.3333333333333333"');
  expect(content).toContain('<text:p>=A1 <text:s/>&lt;b&gt;</text:p><text:p>c</text:p>');
  expect(content).toContain('<text:p>A (2)</text:p>');
  expect(content).toContain(`"'R&amp;D'.A1:'R&amp;D'.C3"`);
  expect(content).not.toMatch(/formula|NaN/);
  expect(partOf(zip, 'styles.xml')).toContain(
    '<number:year number:style="long"/><number:text>-Q2</number:text>',
  );
  expect(partOf(zip, 'settings.xml')).toContain('"VerticalSplitMode" config:type="short">2<');
});

it('refuses several sheets for one CSV file', async () => {
  await expect(writeSheets(join(scratch(), 'out.csv'), [sheetOf([]), sheetOf([])], [])).rejects.toThrow(
    'one table',
  );
});
