import { join } from 'node:path';
import { parseSpec } from '../../../../engine/spec/parse.js';
import type { Spec } from '../../../../engine/spec/schema.js';
import { readSpc, type SpcFile } from '../../../../main/formats/spc/index.js';
import { scratch } from '../../scratch.js';

export const LOG = 'transform{ function=log }';
export const LEVELS = 'transform{ function=none }';
export const AIRLINE = 'arima{ model=(0 1 1)(0 1 1) }';

/** Reads a .spc that has the given files beside it. */
export function read(text: string, files: Record<string, string> = {}): Promise<SpcFile> {
  return readSpc(join(scratch({ 'sales.spc': text, ...files }), 'sales.spc'));
}

export async function specOf(text: string, files?: Record<string, string>): Promise<Spec> {
  return parseSpec((await read(text, files)).spec);
}
