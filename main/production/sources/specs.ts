// Named specs. A series' "spec" attribute is the name of one, or of a preset.
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { InputError } from '../../../engine/errors.js';
import { findPreset, PRESETS } from '../../../engine/spec/presets.js';
import { isObject } from '../../../engine/spec/shorthand.js';
import { listSome, quote, withinFile } from '../../formats/messages.js';
import { isSpc, readSpec } from '../../formats/read-spec.js';
import { define, definitionOf, definitionsOf } from '../../workspace/definitions.js';
import { hasGone, listSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { almanacFor } from '../almanac.js';
import { expandSpec, libraryOf, type WrittenSpec } from '../reference-specs.js';
import { requireDefinition } from './named.js';
import { readJson } from '../../formats/read-json.js';
import { tryOut } from './trial.js';

export interface GivenSpec {
  /** The name that it has, or that its file suggests. */
  name: string;
  written: WrittenSpec;
  /** A preset or a stored spec, which needs no storing. */
  isKnown: boolean;
  warnings: string[];
}

/** Finds and checks a preset, a stored spec, or a .json or .spc file. */
export async function loadSpec(source: string, workspace: Workspace | undefined): Promise<GivenSpec> {
  const preset = findPreset(source);
  if (preset) return { name: preset.id, written: { preset: preset.id }, isKnown: true, warnings: [] };
  const stored = workspace && definitionOf<WrittenSpec>(workspace, 'spec', source.normalize());
  if (stored) return { name: stored.name, written: stored.value, isKnown: true, warnings: [] };

  if (workspace && !/[./\\]/.test(source) && !existsSync(source)) {
    const names = [
      ...definitionsOf(workspace, 'spec').map(({ name }) => name),
      ...PRESETS.map(({ id }) => id),
    ];
    throw new InputError(
      `${quote(source)} is not a stored spec, a preset or a file. Choose among ${listSome(names, 20)}.`,
    );
  }
  const isJson = !isSpc(source) && existsSync(source);
  const { spec, warnings } = isJson ? { spec: await readJson(source), warnings: [] } : await readSpec(source);
  return {
    name: parse(source).name.normalize(),
    written: await checkSpec(spec, workspace, source),
    isKnown: false,
    warnings,
  };
}

/** Raises now what would otherwise fail every series of a later run. */
export async function checkSpec(
  given: unknown,
  workspace: Workspace | undefined,
  place: string,
): Promise<WrittenSpec> {
  const written = typeof given === 'string' ? { preset: given } : given;
  if (!isObject(written)) throw new InputError(`${place}: A spec is an object, such as {"method": "x11"}.`);
  const spec = withinFile(place, () => expandSpec(written, libraryOf(workspace)));
  const almanac = await almanacFor(spec);
  withinFile(place, () => tryOut(spec, almanac));
  return written;
}

/** Within the caller's transaction, so that what the spec uses cannot be withdrawn meanwhile. */
export function defineSpec(workspace: Workspace, name: string, written: WrittenSpec): boolean {
  expandSpec(written, libraryOf(workspace));
  return define(workspace, 'spec', name, written);
}

/**
 * Stores a file's spec for some series, and returns its name. It becomes the next version of a namesake
 * only if that serves just such series: two files called spec.json must not change each other's.
 */
export function adoptSpec(
  workspace: Workspace,
  { name, written, isKnown }: Omit<GivenSpec, 'warnings'>,
  takers: Set<string>,
): string {
  if (isKnown) return findPreset(name) ? name : requireDefinition(workspace, 'spec', name).name;
  const present = listSeries(workspace).filter((series) => !hasGone(series));
  for (let copy = 1; ; copy++) {
    const candidate = copy === 1 ? name : `${name} (${copy})`;
    if (findPreset(candidate)) continue;
    const current = definitionOf(workspace, 'spec', candidate);
    const users = present.filter(({ spec }) => spec === candidate);
    const isTheirs = users.length > 0 && users.every((series) => takers.has(series.name));
    if (current && !isTheirs && JSON.stringify(current.value) !== JSON.stringify(written)) continue;
    defineSpec(workspace, candidate, written);
    return candidate;
  }
}
