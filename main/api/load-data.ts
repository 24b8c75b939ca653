import { InputError } from '../../engine/errors.js';
import type { Spec } from '../../engine/spec/schema.js';
import type { Dataset } from '../formats/dataset.js';
import { readDataFile } from '../formats/read-data.js';
import { isSpc, readSpec } from '../formats/read-spec.js';
import type { DataRequest } from './contract.js';

export interface LoadedData extends Dataset {
  /** The spec that came with the data, from a .spc file. */
  spec?: Spec;
  /** Every file that was read. */
  files: string[];
}

export async function loadData({ file, read = {} }: DataRequest): Promise<LoadedData> {
  if (!isSpc(file)) return { ...(await readDataFile(file, read)), files: [file] };
  if (Object.values(read).some((option) => option !== undefined)) {
    throw new InputError(
      `${file} says itself how its data are read. Leave out the options for reading a file.`,
    );
  }
  const { series, ...rest } = await readSpec(file);
  if (!series) {
    throw new InputError(
      `${file} has no data. Apply it to a data file: solstice adjust DATA.csv --spec ${file}`,
    );
  }
  return { ...rest, series: [{ ...series, status: 'ok', warnings: [] }] };
}
