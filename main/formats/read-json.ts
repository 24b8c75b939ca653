import { InputError } from '../../engine/errors.js';
import { readBytes } from './files.js';
import { withinFile } from './messages.js';
import { decodeText } from './text.js';

/** Reads strict JSON in any usual encoding. A fault is named by its line. */
export async function readJson(path: string): Promise<unknown> {
  const bytes = await readBytes(path);
  return withinFile(path, () => parseJson(decodeText(bytes)));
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
