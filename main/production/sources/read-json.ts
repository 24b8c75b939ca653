import { InputError } from '../../../engine/errors.js';
import { readBytes } from '../../formats/files.js';
import { readSpec } from '../../formats/read-spec.js';
import { decodeText } from '../../formats/text.js';

const FAULT_OF_SYNTAX = /: (The file is empty|The text is in UTF-32|Line \d+|This is not valid JSON)/;

/** A JSON file that need not be a whole spec. The spec reader judges its syntax, repeated keys included. */
export async function readJson(path: string): Promise<unknown> {
  const bytes = await readBytes(path);
  await readSpec(path).catch((error: unknown) => {
    if (!(error instanceof InputError) || FAULT_OF_SYNTAX.test(error.message)) throw error;
  });
  return JSON.parse(decodeText(bytes));
}
