// Entries for an operating system's scheduler. They hold no job's times: they start "schedule --once"
// every few minutes, and Solstice decides what is due. So no time zone or change of a job can outdate them.
import { createHash } from 'node:crypto';
import { InputError } from '../../../../engine/errors.js';
import { quote } from '../../../formats/messages.js';
import type { Entry, EntryPlan } from './entry.js';
import { launchdEntry } from './launchd.js';
import { systemdEntry } from './systemd.js';
import { taskSchedulerEntry } from './task-scheduler.js';

export type { Entry };

const WRITERS = { systemd: systemdEntry, launchd: launchdEntry, 'task-scheduler': taskSchedulerEntry };
export type System = keyof typeof WRITERS;

const INTERVALS = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60];

export function systemOf(platform: NodeJS.Platform): System {
  return platform === 'win32' ? 'task-scheduler' : platform === 'darwin' ? 'launchd' : 'systemd';
}

export interface EntryOptions extends Pick<EntryPlan, 'every' | 'home' | 'locate'> {
  /** What starts Solstice. */
  self: string[];
  /** An absolute path. */
  workspace: string;
}

export function entryFor(system: System, { self, workspace, ...options }: EntryOptions): Entry {
  if (!Object.hasOwn(WRITERS, system)) {
    throw new InputError(`${quote(system)} is not a scheduler. Use ${Object.keys(WRITERS).join(', ')}.`);
  }
  if (!INTERVALS.includes(options.every)) {
    throw new InputError(
      `An interval of ${options.every} minutes does not divide an hour. Use ${INTERVALS.join(', ')}.`,
    );
  }
  const command = [...self, 'schedule', '--once', '--workspace', workspace];
  const unwritable = command.find((word) => /\p{Cc}/u.test(word));
  if (unwritable) throw new InputError(`The path ${unwritable} holds a control character. Rename it.`);
  const description = `Solstice: the jobs of ${workspace}`;
  return WRITERS[system]({ name: nameOf(workspace), description, command, ...options });
}

/** The hash tells apart workspaces of one name in different folders. */
function nameOf(workspace: string): string {
  const stem = workspace
    .replace(/^.*[\\/]|\.[^.\\/]*$/g, '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '');
  const words =
    stem
      .slice(0, 40)
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return ['solstice', ...words, createHash('sha256').update(workspace).digest('hex').slice(0, 6)].join('-');
}
