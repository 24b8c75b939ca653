// The files that a workspace remembers. A source's name is its path, relative to the workspace.
import { InputError } from '../../../engine/errors.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import type { ReadOptions } from '../../formats/dataset.js';
import { listSome } from '../../formats/messages.js';
import { type Definition, definitionsOf } from '../../workspace/definitions.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { RegressorValues } from '../reference-specs.js';

export interface Source {
  read: ReadOptions;
  /** Put before each name in the file. */
  prefix: string;
  /** The file holds only some periods or series, to be laid over what is stored. */
  merge: boolean;
  /** What a series gets when it first appears in the file. */
  group: string | null;
  spec: string | null;
  /** The data files that a .spc names. */
  otherFiles: string[];
  /** Whether the last line had its line break, so that a file cut off within that line can be told. */
  endsLine: boolean;
}

export interface StoredRegressor extends RegressorValues {
  frequency: Frequency;
  file: string;
  column: string;
  read: ReadOptions;
}

export function sourcesOf(workspace: Workspace): Definition<Source>[] {
  return definitionsOf<Source>(workspace, 'source');
}

export function regressorsOf(workspace: Workspace): Definition<StoredRegressor>[] {
  return definitionsOf<StoredRegressor>(workspace, 'regressor');
}

/** The absolute paths of the files that a refresh reads. */
export function sourceFiles(workspace: Workspace): string[] {
  const stored = [
    ...sourcesOf(workspace).flatMap(({ name, value }) => [name, ...value.otherFiles]),
    ...regressorsOf(workspace).map(({ value }) => value.file),
  ];
  return [...new Set(stored)].map((path) => workspace.locate(path));
}

/** Which of the stored paths the user means, by a path from the current folder or as it is listed. */
export function findStoredPath(workspace: Workspace, given: string, stored: string[]): string {
  const found = [workspace.storedPath(given), given].find((path) => stored.includes(path));
  if (found !== undefined) return found;
  const remedy = stored.length > 0 ? `Choose among ${listSome(stored)}` : 'Add it with "solstice import"';
  throw new InputError(`${given} is not a source of ${workspace.path}. ${remedy}.`);
}

/** Without the options that were left out. */
export function givenOptions(read: ReadOptions = {}): ReadOptions {
  return Object.fromEntries(Object.entries(read).filter(([, value]) => value !== undefined));
}
