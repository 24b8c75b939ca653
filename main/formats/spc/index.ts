import { InputError } from '../../../engine/errors.js';
import type { PartialSpec } from '../../../engine/spec/schema.js';
import type { Series } from '../../../engine/time/series.js';

/** Reads an X-13 spec file, and its series if it has data. */
export async function readSpc(
  path: string,
): Promise<{ spec: PartialSpec; series?: Series; warnings: string[] }> {
  throw new InputError(`${path}: .spc files are not supported. Use a JSON spec.`);
}
