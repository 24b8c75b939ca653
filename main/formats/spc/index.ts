import { InputError } from '../../../engine/errors.js';
import type { PartialSpec } from '../../../engine/spec/schema.js';
import type { Series } from '../../../engine/time/series.js';
import { readBytes } from '../files.js';
import { decodeText } from '../text.js';
import type { Reading } from './data.js';
import { readSpan } from './dates.js';
import { readDiagnostics } from './diagnostics.js';
import { readForce } from './force.js';
import { readMethod } from './methods.js';
import { readModel } from './model.js';
import { readSeries } from './series.js';
import { parseBlocks } from './syntax.js';
import { compact } from './values.js';
import { admitBlocks } from './vocabulary.js';

export interface SpcFile {
  spec: PartialSpec;
  /** The file's own data, if it has any. */
  series?: Series;
  warnings: string[];
  /** The data files that it names, which outputs must not overwrite. */
  files: string[];
}

async function translate(text: string, reading: Reading): Promise<Pick<SpcFile, 'spec' | 'series'>> {
  const blocks = admitBlocks(parseBlocks(text));
  const { series, dating } = await readSeries(blocks.series, reading);
  const span = readSpan(blocks.series.get('span'), dating.frequency);
  const model = await readModel(blocks, dating, reading);
  const spec = { span, ...model, ...readMethod(blocks, model.pretreat !== false, reading.warnings) };
  const diagnostics = readDiagnostics(blocks, dating.frequency, reading.warnings);
  const benchmark = readForce(blocks, dating.frequency);
  return compact({ spec: compact({ ...spec, benchmark, diagnostics }), series });
}

/** Reads an X-13 spec file, and its series if it has data. */
export async function readSpc(path: string): Promise<SpcFile> {
  const bytes = await readBytes(path);
  const reading: Reading = { path, warnings: [], files: [] };
  try {
    const translated = await translate(decodeText(bytes), reading);
    const warnings = reading.warnings.map((warning) => `${path}: ${warning}`);
    return { ...translated, warnings, files: reading.files };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
