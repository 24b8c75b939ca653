import { dirname } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../engine/errors.js';
import { DEFAULT_POLICY, parsePolicy } from '../../engine/spec/policies.js';
import { periodSchema } from '../../engine/time/period.js';
import { checkDestination } from '../formats/atomic-write.js';
import { quote } from '../formats/messages.js';
import { checkExportOptions, exportSchema } from '../production/export/options.js';
import { gateSchema } from '../production/quality/gate.js';
import { cleanName } from '../production/releases/names.js';
import { checkCron, checkTimeZone, machineTimeZone } from '../production/schedule/cron.js';
import { outputsOf, type Trigger } from '../production/schedule/job.js';
import { checkPlaceholders, hasPlaceholder } from '../production/schedule/placeholders.js';
import { sourceFiles } from '../production/sources/source.js';
import type { Workspace } from '../workspace/workspace.js';

const text = z.string().min(1);
const count = z.int().min(0);

const triggerSchema = z
  .strictObject({
    cron: z.string().trim().optional(),
    folder: text.optional(),
    /** Of the cron expression, and of {date} and {month}. */
    timeZone: z.string().default(machineTimeZone),
  })
  .refine(({ cron, folder }) => (cron === undefined) !== (folder === undefined), 'give "cron" or "folder"')
  .transform((trigger) => trigger as Trigger);

const limitSchema = z.union(
  [
    z.strictObject({ periods: count }),
    z.strictObject({ years: count }),
    z.strictObject({ from: periodSchema }),
  ],
  'give one of "periods", "years" and "from"',
);

/** Workspaces store this, so it only ever gains fields. Paths are relative to the workspace. */
export const jobSchema = z.strictObject({
  trigger: triggerSchema,
  /** The seconds for which files must stay unchanged before they are read. */
  settle: z.number().min(0).max(3600).default(10),
  policy: text.default(DEFAULT_POLICY),
  tolerance: z.number().positive().optional(),
  /** How many series to adjust at once, and the seconds after which one is given up. */
  jobs: z.int().min(1).optional(),
  timeout: z.number().positive().optional(),
  /** With null, whatever the run gives is delivered. */
  gate: gateSchema.nullable().prefault({}),
  release: z
    .strictObject({ name: text.optional(), limit: limitSchema.optional(), exempt: z.array(text).optional() })
    .optional(),
  exports: z.array(exportSchema).default([]),
  /** Quality reports. */
  reports: z.array(text).default([]),
});

export type Job = z.output<typeof jobSchema>;
export type JobInput = z.input<typeof jobSchema>;

export function parseJob(given: unknown): Job {
  const { data, error } = jobSchema.safeParse(given);
  if (data) return data;
  const faults = error.issues.map(
    ({ path, message }) => `${z.core.toDotPath(['job', ...path])}: ${message}.`,
  );
  throw new InputError(faults.join('\n'));
}

/** A job as it is stored. What can be told now is refused now, and not in the night. */
export async function checkedJob(workspace: Workspace, given: unknown): Promise<Job> {
  const parsed = parseJob(given);
  const stored = (path: string): string => workspace.storedPath(workspace.locate(path)) || '.';
  const { trigger } = parsed;
  const job = {
    ...parsed,
    trigger: 'folder' in trigger ? { ...trigger, folder: stored(trigger.folder) } : trigger,
    policy: parsePolicy(parsed.policy),
    exports: parsed.exports.map((one) => ({ ...one, out: stored(one.out) })),
    reports: parsed.reports.map(stored),
  };
  checkTimeZone(trigger.timeZone);
  if ('cron' in trigger) checkCron(trigger, Date.now());
  if (job.tolerance !== undefined && job.policy !== 'controlled') {
    throw new InputError(
      'A tolerance belongs to the policy "controlled". Name that policy, or leave it out.',
    );
  }
  if (job.release) checkRelease(job.release);
  job.exports.forEach(checkExportOptions);
  const unknown = job.reports.find((path) => !/\.(html?|xlsx|ods)$/i.test(path));
  if (unknown)
    throw new InputError(
      `Cannot tell the format of "${unknown}". End a report's name in .html, .xlsx or .ods.`,
    );
  await checkOutputs(workspace, outputsOf(job));
  return job;
}

function checkRelease({ name, limit, exempt = [] }: NonNullable<Job['release']>): void {
  if (!limit && exempt.length > 0) {
    throw new InputError('There is no limit to be exempt from. Give one, or no --exempt.');
  }
  if (name === undefined) return;
  checkPlaceholders(cleanName(name));
  if (hasPlaceholder(name)) return;
  throw new InputError(
    `Only one release can be called ${quote(name)}. Put {run}, {date} or {month} in the name, or give none.`,
  );
}

async function checkOutputs(workspace: Workspace, outputs: string[]): Promise<void> {
  const inputs = [workspace.path, ...sourceFiles(workspace)];
  for (const [k, output] of outputs.entries()) {
    checkPlaceholders(output);
    if (outputs.findIndex((other) => other.toLowerCase() === output.toLowerCase()) < k) {
      throw new InputError(`The job would write ${output} twice. Give each file a name of its own.`);
    }
    if (!hasPlaceholder(dirname(output))) await checkDestination(workspace.locate(output), inputs);
  }
}
