import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { parseSpec } from '../../engine/spec/parse.js';
import { findPreset, PRESETS } from '../../engine/spec/presets.js';
import type { Spec } from '../../engine/spec/schema.js';
import type { Series } from '../../engine/time/series.js';
import { readBytes } from './files.js';
import { quote, withinFile } from './messages.js';
import { decodeText } from './text.js';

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
  const bytes = await readBytes(source);
  return {
    spec: withinFile(source, () => parseSpec(parseJson(decodeText(bytes)))),
    warnings: [],
    files: [source],
  };
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('The file is empty. The smallest spec is {}.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const place = position ? `Line ${lineAt(text, Number(position))}` : 'This';
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/s, '').replace(/\s+/g, ' ');
    throw new InputError(
      `${place} is not valid JSON (${cause}). Use double quotes, and no comments or trailing commas, as in ` +
        '{"method": "x11"}. An X-13 spec must be named .spc.',
    );
  }
  refuseRepeatedKeys(text);
  return value;
}

/** JSON.parse keeps the last of two equal keys, and would drop the first setting unseen. */
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const keys = open.at(-1)!;
      if (keys.has(key))
        throw new InputError(`Line ${lineAt(text, index)}: ${key} is given twice. Merge the two.`);
      keys.add(key);
    }
  }
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}
