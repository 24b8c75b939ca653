import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, linkSync, openSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import type Database from 'better-sqlite3';
import { InputError } from '../../engine/errors.js';
import { errorCode, explainFileError } from '../formats/files.js';
import { APPLICATION_ID, MIGRATIONS } from './schema.js';

export type Connection = Database.Database;

const SQLITE_MAGIC = 'SQLite format 3\0';
const HEADER = { length: 100, version: 60, application: 68 };
const WAIT_FOR_WRITER_MS = 60_000;

/** Loaded late, because the driver crashes an older Node instead of refusing it. */
export function openSqlite(path: string, options: Database.Options = {}): Connection {
  if (Number.parseInt(process.versions.node) < 22) {
    throw new InputError(
      `Workspaces need Node.js 22 or later, and this is ${process.version}. Install a newer one.`,
    );
  }
  const Driver = createRequire(import.meta.url)('better-sqlite3') as typeof Database;
  return new Driver(path, options);
}

/** Opens a workspace and brings it up to date. Any other file is refused before SQLite can touch it. */
export function connect(path: string, create: boolean, migrations = MIGRATIONS): Connection {
  try {
    if (create && !statSync(path, { throwIfNoEntry: false })?.size) createAt(path, migrations);
    checkHeader(path, migrations.length);
  } catch (error) {
    throw explainFileError(error, create ? 'write' : 'read', path);
  }
  const db = openSqlite(path, { fileMustExist: true, timeout: WAIT_FOR_WRITER_MS });
  try {
    // WAL needs shared memory, which a network share cannot give. The rollback journal needs only locks.
    db.pragma('journal_mode = DELETE');
    db.pragma('synchronous = EXTRA');
    db.pragma('foreign_keys = ON');
    migrate(db, migrations);
  } catch (error) {
    db.close();
    throw error;
  }
  return db;
}

/** Built aside and moved into place, so that no interruption leaves half a workspace. */
function createAt(path: string, migrations: readonly string[]): void {
  const temporary = `${path}.${randomBytes(4).toString('hex')}.tmp`;
  closeSync(openSync(temporary, 'wx'));
  try {
    const db = openSqlite(temporary);
    try {
      db.pragma('journal_mode = MEMORY');
      db.pragma(`application_id = ${APPLICATION_ID}`);
      migrate(db, migrations);
    } finally {
      db.close();
    }
    try {
      // Unlike renaming, linking cannot replace a workspace that another process has just made.
      linkSync(temporary, path);
    } catch {
      if (!statSync(path, { throwIfNoEntry: false })?.size) renameSync(temporary, path);
    }
  } finally {
    rmSync(temporary, { force: true });
  }
}

function checkHeader(path: string, newest: number): void {
  if (!existsSync(path)) {
    throw new InputError(
      `There is no workspace ${path}. Check the path, or create it with "solstice import".`,
    );
  }
  const header = Buffer.alloc(HEADER.length);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  const isSqlite = header.toString('latin1', 0, SQLITE_MAGIC.length) === SQLITE_MAGIC;
  if (!isSqlite || header.readInt32BE(HEADER.application) !== APPLICATION_ID) {
    throw new InputError(`${path} is not a Solstice workspace, and was left as it is. Name another file.`);
  }
  const version = header.readInt32BE(HEADER.version);
  if (version > newest) {
    throw new InputError(
      `${path} is from a newer Solstice (format ${version}; this one reads up to ${newest}), and was left ` +
        'as it is. Update Solstice.',
    );
  }
}

/** All steps or none. */
function migrate(db: Connection, migrations: readonly string[]): void {
  const version = (): number => db.pragma('user_version', { simple: true }) as number;
  if (version() >= migrations.length) return;
  db.transaction(() => {
    for (const step of migrations.slice(version())) db.exec(step);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

const KEPT = 'What was saved before is intact.';
const DAMAGED = 'it is damaged. Restore a backup';

const CAUSES: Record<string, string> = {
  FULL: `the disk is full. ${KEPT} Free some space and repeat the command`,
  IOERR: `the disk could not be read or written; it may be full, or the share disconnected. ${KEPT} Mend that and repeat the command`,
  BUSY: 'another program has kept it locked for a minute. Try again when that has finished',
  READONLY: 'it, or its folder, is read-only. Check the permissions',
  CANTOPEN: 'it, or a journal beside it, cannot be opened. Check the permissions and the free space',
  CORRUPT: DAMAGED,
  NOTADB: DAMAGED,
};

/** Words a refusal of SQLite for the user. Any other error is returned as it is. */
export function explainStorageError(error: unknown, path: string): unknown {
  const cause = CAUSES[/^SQLITE_([A-Z]+)/.exec(String(errorCode(error)))?.[1] ?? ''];
  return cause ? new InputError(`Cannot use the workspace ${path}: ${cause}.`) : error;
}
