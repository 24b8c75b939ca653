import { randomBytes } from 'node:crypto';
import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { pack } from '../../../../main/workspace/codec.js';
import { storeContent } from '../../../../main/workspace/contents.js';
import { Workspace, withWorkspace } from '../../../../main/workspace/workspace.js';
import { csv, office } from './office.js';

async function withSeries() {
  const here = office();
  await here.import('d.csv', csv({ a: [1, 2, 3], b: [4, 5, 6] }));
  return here;
}

it('logs who did what, for all or for one series', async () => {
  const { workspace } = await withSeries();
  vi.stubEnv('SOLSTICE_USER', 'ada');
  onTestFinished(() => void vi.unstubAllEnvs());
  await api.setSpec({ workspace, name: 's', spec: 'RSA1', series: ['a'] });
  await api.setSpec({ workspace, name: 's', spec: 'RSA3' });
  const log = async (filter) =>
    (await api.log({ workspace, ...filter })).map(({ description }) => description);
  const imported = 'Imported d.csv: 2 new series.';
  expect(await log({ series: 'b' })).toEqual([imported]);
  expect(await log({ series: 'a' })).toEqual([
    imported,
    'Set the spec of "a" to "s".',
    'Changed the spec "s".',
  ]);
  expect(await log({ actor: 'ada', action: 'spec', limit: 1 })).toEqual(['Changed the spec "s".']);
  expect(await log({ since: '9999' })).toEqual([]);
});

it('backs up a workspace that never stops being written', async () => {
  const { workspace, path, folder } = await withSeries();
  const writer = new Workspace(workspace);
  writer.db.pragma('synchronous = OFF');
  storeContent(writer, pack(randomBytes(12e6).toString('base64')));
  const writePair = () => {
    writer.transaction(() => ['first', 'second'].forEach((half) => writer.record('pair', half)));
    next = setImmediate(writePair);
  };
  let next = setImmediate(writePair);
  await api.backup({ workspace, out: path('copy') }).finally(() => {
    clearImmediate(next);
    writer.close();
  });
  expect((await api.check({ workspace: path('copy') })).ok).toBe(true);
  expect((await api.log({ workspace: path('copy'), limit: 1 }))[0].description).toBe('second');
  expect(readdirSync(folder).sort()).toEqual(['copy', 'd.csv', 'w.solstice']);
});

it('backs up over nothing that matters', async () => {
  const { workspace, path, write, folder } = await withSeries();
  linkSync(workspace, path('alias'));
  for (const name of ['w.solstice', 'alias', 'w.solstice-journal', 'w.solstice-run.lock', 'd.csv']) {
    await expect(api.backup({ workspace, out: path(name), overwrite: true })).rejects.toThrow(
      'Will not write',
    );
  }
  const out = write('old', 'an earlier backup');
  await expect(api.backup({ workspace, out })).rejects.toThrow('--overwrite');
  const signal = AbortSignal.abort();
  await expect(api.backup({ workspace, out, overwrite: true }, { signal })).rejects.toThrow('aborted');
  expect([readFileSync(out, 'utf8'), readdirSync(folder).length]).toEqual(['an earlier backup', 4]);
  await api.backup({ workspace, out, overwrite: true });
  expect((await api.refresh({ workspace: out })).changed).toBe(false);
});

it('finds a flipped bit that SQLite cannot, and a dangling reference', async () => {
  const { workspace } = await withSeries();
  expect(await api.check({ workspace })).toEqual({ ok: true, contents: 2, faults: [] });
  const { data } = await withWorkspace(workspace, (open) => {
    open.db.pragma('foreign_keys = OFF');
    open.insert("INSERT INTO attributes VALUES (NULL, 99, 'group', 'G', 1)");
    return open.get<{ data: Buffer }>('SELECT data FROM contents WHERE id = 2')!;
  });
  const bytes = readFileSync(workspace);
  bytes[bytes.indexOf(data) + 10] ^= 1;
  writeFileSync(workspace, bytes);
  expect((await api.check({ workspace })).faults).toEqual([
    'The table attributes refers to rows that series lacks, 1 in all.',
    'Item 2 is not what was stored: the data of "b".',
  ]);
});

it('reports a ruined page instead of crashing', async () => {
  const { workspace } = await withSeries();
  const { rootpage } = await withWorkspace(workspace, (open) =>
    open.get<{ rootpage: number }>("SELECT rootpage FROM sqlite_schema WHERE name = 'contents'")!,
  );
  const bytes = readFileSync(workspace);
  const size = bytes.readUInt16BE(16);
  writeFileSync(workspace, bytes.fill(0xff, (rootpage - 1) * size, rootpage * size));
  expect((await api.check({ workspace })).ok).toBe(false);
});
