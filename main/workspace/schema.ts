/** "SOLS", in the file's header, tells a workspace from any other SQLite file. */
export const APPLICATION_ID = 0x534f4c53;

/** Tables whose rows are never changed or removed. */
function appendOnly(...tables: string[]): string {
  const refuse = (table: string, change: string): string =>
    `CREATE TRIGGER ${table}_no_${change} BEFORE ${change} ON ${table}
       BEGIN SELECT RAISE(ABORT, 'A workspace is only ever added to.'); END;`;
  return tables.flatMap((table) => [refuse(table, 'update'), refuse(table, 'delete')]).join('\n');
}

/**
 * Step k takes a workspace from version k to k + 1. A step that has been released is never edited:
 * a change is a new step.
 */
export const MIGRATIONS: readonly string[] = [
  `
  -- The audit trail. Every other row that records a decision points to its event.
  CREATE TABLE events (
    id INTEGER PRIMARY KEY, at TEXT NOT NULL, actor TEXT NOT NULL, action TEXT NOT NULL, description TEXT NOT NULL
  ) STRICT;

  -- Data, specs and results, each stored once under the SHA-256 of its uncompressed bytes.
  CREATE TABLE contents (id INTEGER PRIMARY KEY, hash BLOB NOT NULL UNIQUE, data BLOB NOT NULL) STRICT;

  -- Versions of named things: sources, specs, calendars, regressors, aggregates, jobs, settings.
  -- A value of NULL withdraws the name.
  CREATE TABLE definitions (
    id INTEGER PRIMARY KEY, kind TEXT NOT NULL, name TEXT NOT NULL, value TEXT, event INTEGER NOT NULL REFERENCES events
  ) STRICT;
  CREATE INDEX definitions_by_name ON definitions (kind, name, id);

  CREATE TABLE series (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE) STRICT;

  -- Versions of what is said of a series: its source, group, spec or weight.
  CREATE TABLE attributes (
    id INTEGER PRIMARY KEY, series INTEGER NOT NULL REFERENCES series, key TEXT NOT NULL, value TEXT,
    event INTEGER NOT NULL REFERENCES events
  ) STRICT;
  CREATE INDEX attributes_by_series ON attributes (key, series, id);

  -- A series' data, whenever they change. With an error they could not be read; with neither, they have gone.
  CREATE TABLE vintages (
    id INTEGER PRIMARY KEY, series INTEGER NOT NULL REFERENCES series, content INTEGER REFERENCES contents,
    error TEXT, event INTEGER NOT NULL REFERENCES events
  ) STRICT;
  CREATE INDEX vintages_by_series ON vintages (series, id);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY, policy TEXT NOT NULL, tolerance REAL, outlier_window INTEGER,
    version TEXT NOT NULL, runtime TEXT NOT NULL, event INTEGER NOT NULL REFERENCES events
  ) STRICT;

  -- A run's plan, written before any work. The model is kept from run "previous". The result is that of
  -- run "origin": this run, or an earlier one for a series that was not selected.
  CREATE TABLE run_items (
    run INTEGER NOT NULL REFERENCES runs, series INTEGER NOT NULL REFERENCES series,
    vintage INTEGER NOT NULL REFERENCES vintages, spec INTEGER NOT NULL REFERENCES contents,
    previous INTEGER REFERENCES runs, origin INTEGER NOT NULL REFERENCES runs, PRIMARY KEY (run, series)
  ) STRICT, WITHOUT ROWID;

  -- What the engine gave.
  CREATE TABLE results (
    run INTEGER NOT NULL REFERENCES runs, series INTEGER NOT NULL REFERENCES series, ok INTEGER NOT NULL,
    content INTEGER NOT NULL REFERENCES contents, summary TEXT NOT NULL, PRIMARY KEY (run, series)
  ) STRICT;
  CREATE INDEX results_by_series ON results (series, ok, run);

  -- What stands in a result's place once aggregates have been formed and reconciled.
  CREATE TABLE finals (
    run INTEGER NOT NULL REFERENCES runs, series INTEGER NOT NULL REFERENCES series,
    content INTEGER NOT NULL REFERENCES contents, summary TEXT NOT NULL, PRIMARY KEY (run, series)
  ) STRICT;

  -- A run without a row here is under way, or was interrupted.
  CREATE TABLE run_ends (
    run INTEGER PRIMARY KEY REFERENCES runs, status TEXT NOT NULL, event INTEGER NOT NULL REFERENCES events
  ) STRICT;

  CREATE TABLE releases (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, run INTEGER NOT NULL REFERENCES runs,
    options TEXT NOT NULL, event INTEGER NOT NULL REFERENCES events
  ) STRICT;

  -- The figures as published, which a limit on revisions can set apart from the run's.
  CREATE TABLE release_items (
    release INTEGER NOT NULL REFERENCES releases, series INTEGER NOT NULL REFERENCES series,
    content INTEGER NOT NULL REFERENCES contents, PRIMARY KEY (release, series)
  ) STRICT, WITHOUT ROWID;

  -- The kind is "comment", "accept" or "reopen".
  CREATE TABLE comments (
    id INTEGER PRIMARY KEY, series INTEGER NOT NULL REFERENCES series, run INTEGER REFERENCES runs,
    kind TEXT NOT NULL, text TEXT NOT NULL, event INTEGER NOT NULL REFERENCES events
  ) STRICT;
  CREATE INDEX comments_by_series ON comments (series, id);

  -- An attempt at a job. "cause" is why it was due, and NULL if it was not. Times are the scheduler's.
  CREATE TABLE job_attempts (
    id INTEGER PRIMARY KEY, job TEXT NOT NULL, version INTEGER NOT NULL, cause TEXT, by_hand INTEGER NOT NULL,
    at TEXT NOT NULL, host TEXT NOT NULL, event INTEGER NOT NULL REFERENCES events
  ) STRICT;
  CREATE INDEX job_attempts_by_job ON job_attempts (job, id);

  CREATE TABLE job_lines (
    id INTEGER PRIMARY KEY, attempt INTEGER NOT NULL REFERENCES job_attempts, at TEXT NOT NULL,
    level TEXT NOT NULL, text TEXT NOT NULL
  ) STRICT;
  CREATE INDEX job_lines_by_attempt ON job_lines (attempt, id);

  -- An attempt without a row here is under way, or was killed and has not been noticed yet.
  CREATE TABLE job_ends (
    attempt INTEGER PRIMARY KEY REFERENCES job_attempts, at TEXT NOT NULL, status TEXT NOT NULL,
    products TEXT NOT NULL, event INTEGER NOT NULL REFERENCES events
  ) STRICT;

  -- Versions of what a job knows of a file in its watched folder. A pending one has yet to be read.
  CREATE TABLE job_files (
    id INTEGER PRIMARY KEY, job TEXT NOT NULL, path TEXT NOT NULL, size INTEGER NOT NULL, modified REAL NOT NULL,
    hash TEXT NOT NULL, pending INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX job_files_by_job ON job_files (job, path, id);

  ${appendOnly('job_attempts', 'job_lines', 'job_ends', 'job_files')}
  ${appendOnly('events', 'contents', 'definitions', 'series', 'attributes', 'vintages', 'runs', 'run_items')}
  ${appendOnly('results', 'finals', 'run_ends', 'releases', 'release_items', 'comments')}
  `,
];
