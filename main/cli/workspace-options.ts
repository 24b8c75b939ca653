import { type Command, InvalidArgumentError } from 'commander';
import type { Observer } from '../api/index.js';
import { collect, once, positiveInteger } from './options.js';
import { startProgress } from './progress.js';
import { print, printableJson, warn } from './terminal.js';

/** A command that works on a workspace. */
export function workspaceCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .requiredOption('-w, --workspace <file>', 'the workspace', once);
}

export interface SelectionOptions {
  series?: string[];
  group?: string[];
}

export function addSelection(command: Command): Command {
  return command
    .option('--series <name>', 'only this series; may be repeated', collect)
    .option('--group <name>', 'only this group; may be repeated', collect);
}

export function selectionOf({ series, group }: SelectionOptions): { series?: string[]; groups?: string[] } {
  return { series, groups: group };
}

export function addRunOrRelease(command: Command): Command {
  return command
    .option('--run <n>', 'a run (default: the latest finished)', positiveInteger)
    .option('--release <name>', 'a release instead, or "latest"', once);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text))))
    throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

export function printJson(value: unknown): void {
  print(printableJson(JSON.stringify(value)));
}

/** An ISO time as "2024-05-31 14:05", in the local zone. */
export function localTime(iso: string): string {
  return new Date(iso).toLocaleString('sv-SE').slice(0, -3);
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Long work, with its progress and warnings shown. The first Ctrl-C cancels it; a second kills. */
export async function watched<Value>(work: (observer: Observer) => Promise<Value>): Promise<Value> {
  const progress = await startProgress();
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  for (const signal of STOP_SIGNALS) process.once(signal, cancel);
  try {
    return await work({ onWarning: warn, onProgress: progress.update, signal: controller.signal });
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, cancel);
    progress.stop();
  }
}
