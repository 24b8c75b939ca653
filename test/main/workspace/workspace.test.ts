import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isIntact, pack, unpack } from '../../../main/workspace/codec.js';
import { connect, openSqlite } from '../../../main/workspace/connection.js';
import { storeContent } from '../../../main/workspace/contents.js';
import { define, definitionOf, definitionsOf, versionsOf } from '../../../main/workspace/definitions.js';
import { MIGRATIONS } from '../../../main/workspace/schema.js';
import { withWorkspace } from '../../../main/workspace/workspace.js';
import { scratch } from '../scratch.js';

const inNew = (work) => withWorkspace(join(scratch(), 'w'), work, { create: true });

describe('opening', () => {
  it.each([
    ['text', (path) => writeFileSync(path, 'period,a\n'), /not a Solstice workspace/],
    [
      "another program's database",
      (path) => openSqlite(path).exec('PRAGMA journal_mode = WAL; CREATE TABLE t (x)').close(),
      /not a Solstice workspace/,
    ],
    [
      'a newer workspace',
      (path) => connect(path, true, [...MIGRATIONS, 'CREATE TABLE later (x)']).close(),
      /newer Solstice.*Update/,
    ],
  ])('refuses %s untouched', async (_, make, message) => {
    const folder = scratch();
    const path = join(folder, 'file');
    make(path);
    const bytes = readFileSync(path);
    await expect(withWorkspace(path, () => 0, { create: true })).rejects.toThrow(message);
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(readdirSync(folder)).toEqual(['file']);
  });

  it('creates a workspace only when asked to', async () => {
    const folder = scratch();
    await expect(withWorkspace(join(folder, 'w'), () => 0)).rejects.toThrow(/no workspace.*solstice import/);
    expect(readdirSync(folder)).toEqual([]);
  });

  it('migrates wholly or not at all', async () => {
    const path = join(scratch(), 'w');
    await withWorkspace(path, (workspace) => define(workspace, 'setting', 'kept', 1), { create: true });
    const later = [...MIGRATIONS, 'CREATE TABLE later AS SELECT name FROM definitions'];
    expect(() => connect(path, false, [...later, 'not SQL'])).toThrow(/syntax/);
    const db = connect(path, false, later);
    expect(db.prepare('SELECT name FROM later').all()).toEqual([{ name: 'kept' }]);
    expect(db.pragma('user_version', { simple: true })).toBe(later.length);
    db.close();
  });

  it('keeps to a journal that is safe on a network share', () =>
    inNew(({ db }) => expect(db.pragma('journal_mode', { simple: true })).toBe('delete')));
});

describe('storing', () => {
  it('guards every table against changes and removals', () =>
    inNew((workspace) => {
      const guards = `SELECT t.name, (SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = t.name) AS n
        FROM sqlite_schema t WHERE type = 'table'`;
      expect(workspace.all(guards).filter(({ n }) => n < 2)).toEqual([]);
      workspace.record('test', 'Done.');
      expect(() => workspace.db.exec("UPDATE events SET actor = 'x'")).toThrow(/only ever added to/);
      expect(() => workspace.db.exec('DELETE FROM events')).toThrow(/only ever added to/);
    }));

  it('stores equal contents once', () =>
    inNew((workspace) =>
      expect([1, 2, 1].map((x) => storeContent(workspace, pack({ x })))).toEqual([1, 2, 1]),
    ));

  it('keeps every version of a definition', () =>
    inNew((workspace) => {
      const name = "x'; DROP TABLE events; --";
      expect([1, 1, 2, null].map((value) => define(workspace, 'setting', name, value))).toEqual([
        true,
        false,
        true,
        true,
      ]);
      const versions = versionsOf(workspace, 'setting', name);
      expect(versions.map(({ version, value }) => [version, value])).toEqual([
        [1, 1],
        [2, 2],
        [3, null],
      ]);
      expect(definitionOf(workspace, 'setting', name)).toBeUndefined();
      expect(definitionsOf(workspace, 'setting', versions[0].event)).toMatchObject([{ name, value: 1 }]);
    }));

  it('says so when the disk is full', async () => {
    const fill = (workspace) => {
      workspace.db.pragma('max_page_count = 1');
      workspace.transaction(() => workspace.record('test', 'x'.repeat(1e5)));
    };
    await expect(inNew(fill)).rejects.toThrow(/the disk is full.*intact.*Free some space/);
  });

  it('unpacks what it packed, to the bit', () => {
    const list = fc.array(fc.option(fc.double({ noNaN: true })), { minLength: 12, maxLength: 40 });
    const value = fc.record({
      name: fc.string(),
      y: list,
      more: fc.array(fc.record({ values: list, id: fc.integer() })),
    });
    fc.assert(
      fc.property(value, (each) => void expect(unpack(pack(each).data)).toEqual(each)),
      { seed: 1 },
    );
  });

  it.each([0, 12, 8191, 8192, 65535, 70000])('gives %i numbers the same hash, deflated or not', (length) => {
    const value = { y: Array.from({ length }, (_, k) => Math.sin(k)) };
    const computed = pack(value, 'computed');
    expect(computed.hash).toEqual(pack(value).hash);
    expect(unpack(computed.data)).toEqual(value);
  });

  it('notices damage', () => {
    const packed = pack({ y: [1, 2, 3] });
    expect(
      [
        packed,
        { ...packed, data: pack({ y: [1, 2, 4] }).data },
        { ...packed, data: packed.data.slice(0, 4) },
      ].map(isIntact),
    ).toEqual([true, false, false]);
  });
});
