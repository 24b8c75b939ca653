import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { axisOver } from '../../../../main/formats/html/scale.js';
import { assess } from '../../../../main/production/quality/assess.js';
import { reportSheets } from '../../../../main/production/quality/report-sheets.js';
import { FAILURE, office, result, revised } from './office.js';

const NAME = '"><img src=x> & co';

async function pageOf({ folder, workspace }, request = {}) {
  const out = join(folder, 'report.html');
  await api.report({ workspace, out, ...request });
  return readFileSync(out, 'utf8');
}

it('writes a page that loads nothing, and in which names and comments stay text', async () => {
  const place = office();
  const { workspace, run } = place;
  run({ [NAME]: result() });
  await api.publish({ workspace, name: 'May' });
  const gaps = result().y.map((value, t) => (t % 2 ? null : value));
  run({ [NAME]: result({ tradingDayFAdjustedP: 0.004 }, { ...revised(1.1), y: gaps }), broken: FAILURE });
  await api.comment({ workspace, series: [NAME], text: '</p><script>1</script>' });
  const page = await pageOf(place);
  expect(page).not.toMatch(/<script|<img|<link|url\(|https?:|NaN|undefined|null|false/);
  for (const text of [
    '&quot;&gt;&lt;img src=x&gt; &amp; co',
    '&lt;/p&gt;&lt;script&gt;',
    'Trading-day effects remain.',
    'Trading days on adjusted (p = 0.004)',
    'The largest revision is +10% in 2001-03',
    'It is too short.',
  ])
    expect(page).toContain(text);
  expect(page.match(/<svg/g)).toHaveLength(3);
});

it('keeps a page the same size however many series wait, and writes one when all have failed', async () => {
  const place = office();
  const sizes = [];
  for (const length of [120, 360]) {
    place.run(Object.fromEntries(Array.from({ length }, (_, k) => [`s${k}`, result({ m7: 1.5 })])));
    sizes.push((await pageOf(place, { charts: 2 })).length);
  }
  expect(Math.abs(sizes[1] - sizes[0])).toBeLessThan(500);
  place.run({ s0: FAILURE });
  expect(await pageOf(place)).not.toMatch(/NaN|Infinity/);
});

it('refuses to write over the workspace, or in an unknown format', async () => {
  const { folder, workspace, run } = office();
  run({ a: result() });
  linkSync(workspace, join(folder, 'same.html'));
  await expect(api.report({ workspace, out: join(folder, 'same.html') })).rejects.toThrow('it is the input');
  await expect(api.report({ workspace, out: join(folder, 'r.pdf') })).rejects.toThrow('.html, .xlsx');
});

it('gives the workbook a row for every series, with tests that did not run marked', async () => {
  const { store, run } = office();
  run({ fine: result(), short: result({ independenceP: undefined }), broken: FAILURE });
  const assessment = await assess(store, {});
  const entryOf = ({ name }) => assessment.snapshot.entries.find((entry) => entry.name === name);
  const sheets = reportSheets({ ...assessment, workspace: 'w', version: '1', entryOf, commentsOn: () => [] });
  const column = (sheet, heading) => {
    const { columns, rows } = sheets.find(({ name }) => name === sheet);
    return [...rows()].map((row) => row[columns.findIndex((each) => each.heading === heading)]);
  };
  expect(column('Queue', 'Series')).toEqual(['broken', 'short']);
  expect(column('Series', 'Score')).toEqual([null, 45, 0]);
  expect(column('Tests', 'Independence (p)')).toMatchObject([null, { value: 'not run' }, 0.5]);
});

it('puts round ticks around any range', () => {
  expect(axisOver(13, 87, 4).ticks).toEqual([0, 20, 40, 60, 80, 100]);
  for (const [least, greatest] of [
    [5, 5],
    [0, 0],
    [-3e-9, 1e-9],
    [1e15, 1e15 + 1],
    [-2.5e7, 4e8],
  ]) {
    const { ticks, label } = axisOver(least, greatest, 5);
    expect(ticks[0]).toBeLessThanOrEqual(least);
    expect(ticks.at(-1)).toBeGreaterThanOrEqual(greatest);
    expect(new Set(ticks.map(label)).size).toBe(ticks.length);
    expect(ticks.length).toBeLessThan(8);
  }
});
