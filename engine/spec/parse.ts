import { InputError } from '../errors.js';
import { findPreset } from './presets.js';
import { type Spec, specSchema } from './schema.js';

/** Reads a preset's name or a JSON spec. Throws an InputError that names every faulty key. */
export function parseSpec(source: unknown): Spec {
  const parsed = specSchema.safeParse(typeof source === 'string' ? findPreset(source)?.spec : source);
  if (!parsed.success) throw new InputError(parsed.error.message);
  return parsed.data;
}
