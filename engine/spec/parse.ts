import { z } from 'zod';
import { InputError } from '../errors.js';
import { conflictsOf } from './conflicts.js';
import { findPreset, PRESETS } from './presets.js';
import { type PartialSpec, type Spec, specSchema } from './schema.js';
import { expandShorthand, isObject, merge } from './shorthand.js';

/** A preset's name, or a spec that may start from one and use short forms. */
export type SpecSource = string | (PartialSpec & { preset?: string }) | Record<string, unknown>;

/** Checks a spec and fills in its defaults. Throws an InputError that names every faulty key. */
export function parseSpec(source: unknown): Spec {
  const given = typeof source === 'string' ? { preset: source } : source;
  if (!isObject(given)) {
    throw new InputError('A spec is an object, such as {"method": "x11"}, or the name of a preset.');
  }
  const { preset, ...changes } = given;
  const parsed = specSchema.safeParse(merge(presetSpec(preset), expandShorthand(changes)), {
    reportInput: true,
  });
  const faults = parsed.success ? conflictsOf(parsed.data) : parsed.error.issues.map(explain);
  if (parsed.success && faults.length === 0) return parsed.data;
  throw new InputError(faults.join('\n'));
}

function presetSpec(name: unknown): PartialSpec {
  if (name === undefined) return {};
  const preset = typeof name === 'string' ? findPreset(name) : undefined;
  if (preset) return preset.spec;
  throw new InputError(
    `${JSON.stringify(name)} is not a preset. Use one of ${PRESETS.map(({ id }) => id).join(', ')}.`,
  );
}

function explain(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') {
    const paths = issue.keys.map((key) => z.core.toDotPath([...issue.path, key])).join(', ');
    const known = keysAt(specSchema, issue.path);
    return `${paths}: no such key. ${known ? `The keys here are ${known.join(', ')}.` : 'Remove it.'}`;
  }
  const place = z.core.toDotPath(issue.path);
  if (issue.input === undefined) return `${place}: this key is needed. Add it.`;
  const shown = typeof issue.input === 'number' ? String(issue.input) : JSON.stringify(issue.input);
  const remedy = issue.code === 'invalid_union' ? alternatives(issue) : withoutPreamble(issue.message);
  return `${place}: ${shown.length > 60 ? `${shown.slice(0, 57)}...` : shown} is not valid; ${remedy}.`;
}

function withoutPreamble(message: string): string {
  return message
    .replace(/^(Invalid \w+|Too \w+): |, received \w+$/g, '')
    .replace('expected record', 'expected object');
}

/** The schema's own message if it has one, or else what each branch expected. */
function alternatives({ message, errors }: z.core.$ZodIssueInvalidUnion): string {
  if (!message.startsWith('Invalid')) return message;
  return [...new Set(errors.map(([first]) => withoutPreamble(first.message)))].join(', or ');
}

function keysAt(schema: unknown, path: PropertyKey[]): string[] | undefined {
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (schema instanceof z.ZodObject) {
    return path.length === 0
      ? Object.keys(schema.shape)
      : keysAt(schema.shape[String(path[0])], path.slice(1));
  }
  const isWrapper =
    schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  return isWrapper ? keysAt(schema.unwrap(), path) : undefined;
}
