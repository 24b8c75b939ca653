import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { parseSpec } from '../../engine/spec/parse.js';
import { findPreset, PRESETS } from '../../engine/spec/presets.js';
import type { Spec } from '../../engine/spec/schema.js';
import type { Series } from '../../engine/time/series.js';
import { quote, withinFile } from './messages.js';
import { readJson } from './read-json.js';

export interface LoadedSpec {
  spec: Spec;
  /** The data of a .spc that has any. */
  series?: Series;
  warnings: string[];
  /** Every file that was read. */
  files: string[];
}

export function isSpc(path: string): boolean {
  return extname(path).toLowerCase() === '.spc';
}

/** Loads a preset by name, a JSON file or an X-13 .spc file. */
export async function readSpec(source: string): Promise<LoadedSpec> {
  if (findPreset(source)) return { spec: parseSpec(source), warnings: [], files: [] };
  if (isSpc(source)) {
    const { readSpc } = await import('./spc/index.js');
    const { spec, series, warnings, files } = await readSpc(source);
    return { spec: withinFile(source, () => parseSpec(spec)), series, warnings, files: [source, ...files] };
  }
  if (!/[./\\]/.test(source) && !existsSync(source)) {
    const presets = PRESETS.map(({ id }) => id).join(', ');
    throw new InputError(
      `${quote(source)} is not a preset or a file. Name a .json or .spc file, or one of ${presets}.`,
    );
  }
  const given = await readJson(source);
  return {
    spec: withinFile(source, () => parseSpec(given)),
    warnings: [],
    files: [source],
  };
}
