import { mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { exampleCsv } from '../../../e2e/solstice.js';
import { csv, office } from './office.js';

async function withSeries() {
  const here = office();
  await here.import('d.csv', csv({ a: [1, 2, 3], b: [4, 5, 6], c: [7, 8, 9] }));
  return here;
}

/** A one-month strike, from 2000-01. */
const strike = (months: number) =>
  csv({ strike: Array.from({ length: months }, (_, t) => Number(t === 30)) }, -239);

it('versions a spec, gives it to a group, restores it and withdraws it', async () => {
  const here = await withSeries();
  const { workspace } = here;
  const named = { workspace, kind: 'spec', name: 'ours' } as const;
  await api.setSeries({ workspace, series: ['a', 'b'], group: 'G', weight: 2 });
  expect(await api.setSpec({ ...named, spec: 'RSA3', groups: ['G'] })).toMatchObject({
    version: 1,
    usedBy: ['a', 'b'],
  });
  expect(await api.setSpec({ ...named, spec: 'RSA3' })).toMatchObject({ version: 1, changed: false });
  await api.setSpec({ ...named, spec: { preset: 'RSA3', method: 'seats' } });
  expect((await api.specOfSeries({ workspace, name: 'b' })).spec.method).toBe('seats');
  await api.restoreNamed({ ...named, version: 1 });
  expect((await api.namedHistory(named)).map(({ changes }) => changes)).toEqual([[], ['method'], ['method']]);
  expect(await here.series()).toMatchObject([{ spec: 'ours', weight: 2 }, {}, { spec: 'RSA5c', weight: 1 }]);

  await expect(api.removeNamed(named)).rejects.toThrow('used by series "a", "b"');
  await expect(api.assignSpec({ workspace, spec: 'RSA1' })).rejects.toThrow('--all');
  await api.assignSpec({ workspace, spec: 'RSA1', all: true });
  await api.removeNamed(named);
  await expect(api.showNamed(named)).rejects.toThrow('withdrawn');
  expect((await api.showNamed({ ...named, version: 2 })).value).toEqual({ preset: 'RSA3', method: 'seats' });
});

it("does not let one file called spec.json change another's series", async () => {
  const here = await withSeries();
  const { workspace } = here;
  mkdirSync(here.path('other'));
  const assign = async (file: string, text: string, name: string) =>
    (await api.assignSpec({ workspace, spec: here.write(file, text), series: [name] })).spec;
  expect(await assign('spec.json', '{"transform": "log"}', 'a')).toBe('spec');
  expect(await assign('other/spec.json', '{"transform": "none"}', 'b')).toBe('spec (2)');
  expect(await assign('spec.json', '{"method": "seats"}', 'a')).toBe('spec');
  expect(await api.named({ workspace, kind: 'spec' })).toMatchObject([{ version: 2 }, { version: 1 }]);
});

it.each([
  ['{"metod": "x11"}', 'no such key'],
  ['{"method": "x11",}', 'not valid JSON'],
  ['{"method": "x11", "method": "seats"}', 'given twice'],
  ['[]', 'A spec is an object'],
  ['{"span": {"from": "2020-13"}}', 'not a period'],
  ['{"span": {"from": "2021", "to": "2020-Q4"}}', 'before it starts'],
  ['{"outliers": {"specified": [{"type": "RP", "period": "2020-01"}]}}', 'needs an "end"'],
  ['{"calendar": {"holidays": "XX"}}', 'not a known country'],
  ['{"regressors": [{"use": "strike"}]}', 'no regressor "strike"'],
  ['{"regressors": [{"use": "strike", "values": [1]}]}', 'Remove one'],
])('refuses the spec %s', async (text, message) => {
  const { workspace, write } = await withSeries();
  await expect(api.setSpec({ workspace, name: 's', spec: write('s.json', text) })).rejects.toThrow(message);
  expect(await api.named({ workspace, kind: 'spec' })).toEqual([]);
});

it('refuses faulty names, calendars and regressors, and stores no spec for unknown series', async () => {
  const { workspace, write } = await withSeries();
  const calendar = (...days) => api.setCalendar({ workspace, name: 'c', calendar: { days } });
  const regressor = (columns) =>
    api.setRegressor({ workspace, name: 'r', file: write('r.csv', csv(columns)) });
  await expect(api.setSpec({ workspace, name: 'rsa3', spec: 'RSA1' })).rejects.toThrow('preset');
  await expect(api.setSpec({ workspace, name: 's', spec: 'RSA1', series: ['z'] })).rejects.toThrow(
    'no series',
  );
  await expect(calendar()).rejects.toThrow('no holidays');
  await expect(calendar({ month: 2, day: 30 })).rejects.toThrow('never occurs');
  await expect(calendar({ easter: 1, lastYear: 2005 }, { easter: 1, firstYear: 2005 })).rejects.toThrow(
    'twice',
  );
  await expect(regressor({ r: [1, '', 0] })).rejects.toThrow('no value for 2020-02');
  await expect(regressor({ x: [1, 0], y: [0, 1] })).rejects.toThrow('--column');
  expect(await api.named({ workspace, kind: 'spec' })).toEqual([]);
});

it('runs with the newest calendar and regressor, as adjust does with them written out', async () => {
  const here = office();
  const { workspace, observer } = here;
  await here.import('d.csv', exampleCsv(72, 1));
  await api.setCalendar({ workspace, name: 'ours', calendar: { days: [{ month: 7, day: 4 }] } });
  await api.setRegressor({ workspace, name: 'strike', file: here.write('r.csv', strike(83)) });
  const specWith = (holidays, regressor) => ({
    preset: 'RSA2c',
    calendar: { holidays, tradingDays: { test: false } },
    regressors: [{ ...regressor, component: 'calendar' }],
  });
  const spec = specWith({ use: 'ours' }, { use: 'strike' });
  await api.setSpec({ workspace, name: 's', spec, all: true }, observer);
  expect(here.warnings).toEqual([expect.stringContaining('"strike" must reach the last forecast, 2006-12')]);

  here.write('r.csv', strike(84));
  expect((await here.refresh()).regressors).toMatchObject([{ name: 'strike', added: { from: '2006-12' } }]);
  expect(here.warnings).toHaveLength(1);
  const [before] = await here.run();
  const days = [{ month: 5, day: 1 }];
  await api.setCalendar({ workspace, name: 'ours', calendar: { days } });
  const [after] = await here.run();
  const values = Array.from({ length: 84 }, (_, t) => Number(t === 30));
  const plain = here.write('plain.json', JSON.stringify(specWith({ days }, { name: 'strike', values })));
  const [direct] = await api.adjust({ file: here.path('d.csv'), spec: plain });
  expect(after.sa).toEqual(direct.sa);
  expect(after.sa).not.toEqual(before.sa);

  here.write('r.csv', strike(80));
  await expect(here.refresh()).rejects.toThrow('fewer periods');
  await expect(api.removeNamed({ workspace, kind: 'calendar', name: 'ours' })).rejects.toThrow('spec "s"');
  await expect(api.removeNamed({ workspace, kind: 'regressor', name: 'strike' })).rejects.toThrow('spec "s"');
});
