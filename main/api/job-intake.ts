// A job's first step: import what is new to its folder, and refresh the sources.
import { InputError } from '../../engine/errors.js';
import type { Task } from '../production/schedule/attempt.js';
import { listFolder, looksSame } from '../production/schedule/folder.js';
import { folderOf } from '../production/schedule/job.js';
import { inOrderOfVintage, termsOfImport } from '../production/schedule/newcomers.js';
import { describeArrivals } from '../production/sources/intake.js';
import { type KnownFile, knownFiles, noteFiles } from '../workspace/job-log.js';
import type { Observer } from './contract.js';
import { importFile, type IntakeReport, refreshSources, sourceFiles } from './sources.js';

export async function takeInData(task: Task, observer: Observer): Promise<void> {
  const { workspace, job, arrivals, log } = task;
  const noteRead = (files: KnownFile[]): void =>
    noteFiles(
      workspace,
      job.name,
      files.map((file) => ({ ...file, pending: false })),
    );
  const sources = new Set(sourceFiles(workspace));
  const isSource = ({ path }: KnownFile): boolean => sources.has(workspace.locate(path));
  for (const file of await inOrderOfVintage(
    workspace,
    arrivals.filter((file) => !isSource(file)),
  )) {
    logIntake(task, 'Imported', await importNewcomer(task, file, observer));
    noteRead([file]);
  }
  const settle = (await haveRested(task)) ? 0 : job.value.settle;
  const refreshed = await refreshSources({ workspace: workspace.path, settle }, observer);
  logIntake(task, 'Refreshed', refreshed);
  noteRead(arrivals.filter(isSource));
  if (!refreshed.changed && arrivals.every(isSource)) log('info', 'The sources hold nothing new.');
}

async function importNewcomer(
  { workspace }: Task,
  { path }: KnownFile,
  observer: Observer,
): Promise<IntakeReport> {
  try {
    const terms = await termsOfImport(workspace, path);
    return await importFile({ workspace: workspace.path, file: workspace.locate(path), ...terms }, observer);
  } catch (error) {
    if (error instanceof InputError) {
      error.message += `\nThe job cannot go on until ${path} is mended, removed, or imported with "solstice import".`;
    }
    throw error;
  }
}

/** Whether every source is in the watched folder, and still as the scheduler saw it come to rest. */
async function haveRested({ workspace, job }: Task): Promise<boolean> {
  const folder = folderOf(job.value);
  if (folder === undefined) return false;
  const listing = await listFolder(workspace, folder);
  const known = knownFiles(workspace, job.name);
  const rested = listing.filter((file) => looksSame(file, known.get(file.path))).map(({ path }) => path);
  return sourceFiles(workspace).every((file) => rested.includes(workspace.storedPath(file)));
}

function logIntake({ log }: Task, verb: string, { sources, regressors }: IntakeReport): void {
  for (const { source, series } of sources) {
    if (series.every(({ status }) => status === 'unchanged') && verb === 'Refreshed') continue;
    const values = (['added', 'revised', 'removed'] as const)
      .map((what) => ({ what, count: series.reduce((sum, one) => sum + (one[what]?.count ?? 0), 0) }))
      .filter(({ count }) => count > 0)
      .map(({ what, count }) => `${count} ${what}`);
    const detail = values.length > 0 ? `; values: ${values.join(', ')}` : '';
    log('info', `${verb} ${source}: ${describeArrivals(series.map((change) => ({ change })))}${detail}.`);
  }
  for (const { name } of regressors) log('info', `Refreshed the regressor "${name}".`);
}
