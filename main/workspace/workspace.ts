import { existsSync, realpathSync } from 'node:fs';
import { userInfo } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type Database from 'better-sqlite3';
import { connect, type Connection, explainStorageError } from './connection.js';

/** When and by whom something was done; `at` is an ISO time in UTC. */
export interface Stamp {
  at: string;
  actor: string;
}

/**
 * An open workspace. A reader blocks every writer while its statement runs, so rows are fetched whole
 * and never held across an await. As nothing is overwritten, separate reads still agree.
 */
export class Workspace {
  readonly path: string;
  readonly db: Connection;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(path: string, { create = false } = {}) {
    this.db = connect(path, create);
    this.path = realpathSync(path);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.prepared(sql).all(...values) as Row[];
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.prepared(sql).get(...values) as Row | undefined;
  }

  /** Returns the new row's id. */
  insert(sql: string, ...values: unknown[]): number {
    return Number(this.prepared(sql).run(...values).lastInsertRowid);
  }

  /** Commits all of `work` or none. It must be synchronous, and short, since others wait for it. */
  transaction<Value>(work: () => Value): Value {
    return this.db.transaction(work).immediate();
  }

  /** Adds a line to the audit trail, and returns its id for the rows that it explains. */
  record(action: string, description: string): number {
    const sql = 'INSERT INTO events (at, actor, action, description) VALUES (?, ?, ?, ?)';
    return this.insert(sql, new Date().toISOString(), currentActor(), action, description);
  }

  /** A path as it is stored: relative to the workspace where possible, so that both can move together. */
  storedPath(file: string): string {
    const stored = relative(dirname(this.path), realFolder(file));
    return isAbsolute(stored) ? stored : stored.split(sep).join('/');
  }

  locate(storedPath: string): string {
    return resolve(dirname(this.path), storedPath);
  }

  close(): void {
    this.db.close();
  }

  private prepared(sql: string): Database.Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.db.prepare(sql));
    return this.statements.get(sql)!;
  }
}

/** Opens a workspace for one piece of work, and words any fault of the storage for the user. */
export async function withWorkspace<Value>(
  path: string,
  work: (workspace: Workspace) => Value | Promise<Value>,
  options?: { create?: boolean },
): Promise<Value> {
  let workspace: Workspace | undefined;
  try {
    workspace = new Workspace(path, options);
    return await work(workspace);
  } catch (error) {
    throw explainStorageError(error, path);
  } finally {
    workspace?.close();
  }
}

/** Links among the folders are followed, as they are for the workspace. The file itself may be a link that moves. */
function realFolder(file: string): string {
  const folder = dirname(resolve(file));
  return join(existsSync(folder) ? realpathSync(folder) : folder, basename(file));
}

function currentActor(): string {
  try {
    return process.env.SOLSTICE_USER || userInfo().username;
  } catch {
    return 'unknown'; // A container's user may have no name.
  }
}
