// Reads the files of sources and regressors. Nothing is stored here.
import { existsSync } from 'node:fs';
import { InputError } from '../../engine/errors.js';
import type { ReadOptions } from '../formats/dataset.js';
import { quote } from '../formats/messages.js';
import { isSpc } from '../formats/read-spec.js';
import { regressorIn } from '../production/sources/regressors.js';
import { cutOffLine, endsLine, SourceNotReady } from '../production/sources/settled.js';
import { type Inputs, shownPath, type Source, type StoredRegressor } from '../production/sources/source.js';
import { checkSpec } from '../production/sources/specs.js';
import type { Delivery } from '../production/sources/store.js';
import type { Workspace } from '../workspace/workspace.js';
import { type LoadedData, loadData } from './load-data.js';

export type SourceData = LoadedData & Pick<Source, 'endsLine'>;

const IF_RIGHT = 'Write it again, or if it is right, give --replace.';

/** `mustEndLine` refuses a file that has lost its last line break, and so perhaps its last digits. */
export async function readSource(file: string, read: ReadOptions, mustEndLine = false): Promise<SourceData> {
  const data = await loadData({ file, read });
  if (data.spec) await checkSpec(data.spec, undefined, file);
  // A .spc that is cut off lacks its closing brace, but its data may lie in other files.
  const ends = await Promise.all(data.files.filter((path) => !isSpc(path)).map(endsLine));
  const isWhole = ends.every(Boolean);
  if (mustEndLine && !isWhole) throw new SourceNotReady(`${cutOffLine(file)} ${IF_RIGHT}`);
  return { ...data, endsLine: isWhole };
}

export function deliveryOf(
  workspace: Workspace,
  file: string,
  { read, prefix, merge }: Pick<Source, 'read' | 'prefix' | 'merge'>,
  data: SourceData,
): Delivery {
  const otherFiles = data.files.slice(1).map((other) => workspace.storedPath(other));
  const source = { read, prefix, merge, otherFiles, endsLine: data.endsLine };
  return { ...data, path: workspace.storedPath(file), source };
}

/** What the files hold now, in the order of `inputs`. Every faulty file is told of at once. */
export async function readAgain(
  workspace: Workspace,
  inputs: Inputs,
  replace = false,
): Promise<{ deliveries: Delivery[]; regressors: StoredRegressor[] }> {
  const faults: InputError[] = [];
  const attempt = async (
    path: string,
    last: Pick<Source, 'read' | 'endsLine'>,
    take: (data: SourceData, file: string) => void,
  ): Promise<void> => {
    const file = shownPath(workspace, path);
    try {
      if (!existsSync(file)) throw missing(file);
      take(await readSource(file, last.read, last.endsLine && !replace), file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  };

  const deliveries: Delivery[] = [];
  for (const { name, value } of inputs.sources) {
    await attempt(name, value, (data, file) =>
      deliveries.push({ ...deliveryOf(workspace, file, value, data), path: name }),
    );
  }
  const regressors: StoredRegressor[] = [];
  for (const { name, value } of inputs.regressors) {
    await attempt(value.file, value, (data, file) => {
      const next = { ...value, ...regressorIn(data, value.column, file), endsLine: data.endsLine };
      if (!replace && (next.frequency !== value.frequency || next.values.length < value.values.length)) {
        throw new SourceNotReady(
          `${file} has fewer periods than the regressor ${quote(name)}, or another frequency. ${IF_RIGHT}`,
        );
      }
      regressors.push(next);
    });
  }
  if (faults.length === 0) return { deliveries, regressors };
  const Fault = faults.every((fault) => fault instanceof SourceNotReady) ? SourceNotReady : InputError;
  throw new Fault([...new Set(faults.map(({ message }) => message)), 'Nothing was refreshed.'].join('\n'));
}

function missing(file: string): InputError {
  return new InputError(
    `The source ${file} is missing. Put it back, or say where it is with "solstice source move", or ` +
      'withdraw it with "solstice source remove".',
  );
}
