import { type Definition, versionsOf } from '../../workspace/definitions.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { CronTrigger } from './cron.js';

export type Trigger = CronTrigger | { folder: string; timeZone: string };

/** What the scheduler needs to know of a job. Paths are relative to the workspace. */
export interface JobOutline {
  trigger: Trigger;
  /** The seconds for which files must stay unchanged before they are read. */
  settle: number;
  exports: { out: string }[];
  reports: string[];
}

export type DefinedJob = Definition<JobOutline>;

export function folderOf({ trigger }: JobOutline): string | undefined {
  return 'folder' in trigger ? trigger.folder : undefined;
}

/** The files that a job writes, placeholders and all. */
export function outputsOf({ exports, reports }: JobOutline): string[] {
  return [...exports.map(({ out }) => out), ...reports];
}

/** The version that gave a job its present trigger. What was due before that is void. */
export function triggerOrigin(workspace: Workspace, { name, value }: DefinedJob): Definition<unknown> {
  const versions = versionsOf<JobOutline>(workspace, 'job', name);
  const trigger = JSON.stringify(value.trigger);
  const other = versions.findLastIndex((version) => JSON.stringify(version.value?.trigger) !== trigger);
  return versions[Math.min(other + 1, versions.length - 1)];
}
