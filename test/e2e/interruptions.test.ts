import { spawn } from 'node:child_process';
import { copyFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { isIntact } from '../../main/workspace/codec.js';
import { withWorkspace } from '../../main/workspace/workspace.js';
import { scratch } from '../main/scratch.js';
import { exampleCsv, LAUNCHER, outcome, solstice, succeed } from './solstice.js';

const DIE_AT_WRITE = new URL('fixtures/die-at-write.js', import.meta.url).href;
const FILES = { 'old.csv': exampleCsv(110, 2), 'new.csv': exampleCsv(112, 2) };
const IMPORT = ['import', 'old.csv', '--spec', 'RSA1'];
const CYCLE = [IMPORT, ['run'], ['publish', '--name', 'first']];

/** What a workspace holds, apart from its audit trail, once it has passed its checks. */
function holdings(path: string) {
  return withWorkspace(
    path,
    (workspace) => {
      expect(workspace.db.pragma('integrity_check', { simple: true })).toBe('ok');
      expect(workspace.db.pragma('foreign_key_check')).toEqual([]);
      expect(workspace.all('SELECT hash, data FROM contents').every(isIntact)).toBe(true);
      const hashed = (table, keys) =>
        workspace.all(
          `SELECT ${keys}, hex(hash) AS hash FROM ${table} JOIN contents c ON c.id = content ORDER BY ${keys}`,
        );
      return {
        vintages: hashed('vintages', 'series'),
        results: hashed('results JOIN run_ends USING (run)', 'run, series'),
        releases: hashed('release_items', 'release, series'),
      };
    },
    { create: true },
  );
}

describe.each([
  ['a first import', [], IMPORT, 2],
  ['a later import', CYCLE, ['import', 'new.csv'], 3],
  ['a run', [...CYCLE, ['import', 'new.csv']], ['run'], 2],
  ['publishing', [...CYCLE, ['import', 'new.csv'], ['run']], ['publish', '--name', 'second'], 1],
])('%s killed with SIGKILL', (_, before, command, stride) => {
  it('leaves all that was committed, and can be taken up', { timeout: 180_000 }, async () => {
    const folder = scratch(FILES);
    const fresh = (name) => (
      before.length > 0 && copyFileSync(join(folder, 'base'), join(folder, name)),
      name
    );
    for (const step of before) await succeed(folder, ...step, '-w', 'base');
    const atStart = await holdings(join(folder, 'base'));
    await succeed(folder, ...command, '-w', fresh('whole'));
    const atEnd = await holdings(join(folder, 'whole'));

    let kills = 0;
    for (let write = 1; ; write += stride, kills++) {
      const name = fresh(`killed-${write}`);
      const env = { ...process.env, DIE_AT_WRITE: String(write) };
      const child = spawn(process.execPath, ['--import', DIE_AT_WRITE, LAUNCHER, ...command, '-w', name], {
        cwd: folder,
        env,
      });
      const { status, stderr } = await outcome(child);
      if (status === 0) break;
      expect(status, stderr).toBe(process.platform === 'win32' ? 1 : null);
      const left = await holdings(join(folder, name));
      expect([atStart, atEnd], `write ${write}`).toContainEqual(left);
      if (JSON.stringify(left) === JSON.stringify(atEnd)) continue;
      await succeed(folder, ...command, '-w', name);
      expect(await holdings(join(folder, name)), `write ${write}`).toEqual(atEnd);
    }
    expect(kills).toBeGreaterThan(3);
  });
});

// Windows has no limit on a file's size with which to stand in for a full disk.
it.runIf(process.platform !== 'win32')(
  'says that the disk may be full, and finishes the run once it is not',
  async () => {
    const folder = scratch({ 'data.csv': exampleCsv(122, 14) });
    await succeed(folder, 'import', 'data.csv', '--spec', 'RSA1', '-w', 'w');
    const blocks = Math.ceil(statSync(join(folder, 'w')).size / 512) + 16;
    const limited = [
      '-c',
      `ulimit -f ${blocks}; exec "$@"`,
      'sh',
      process.execPath,
      LAUNCHER,
      'run',
      '-w',
      'w',
    ];
    const { status, stderr } = await outcome(spawn('sh', limited, { cwd: folder }));
    expect(status).toBe(2);
    expect(stderr).toMatch(/Cannot use the workspace w: .*full.*intact/);
    expect((await holdings(join(folder, 'w'))).vintages).toHaveLength(14);

    expect(await solstice(folder, 'run', '-w', 'w', '--resume')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Run 1'),
    });
    expect((await holdings(join(folder, 'w'))).results).toHaveLength(14);
    expect(readdirSync(folder).sort()).toEqual(['data.csv', 'w']);
  },
);
