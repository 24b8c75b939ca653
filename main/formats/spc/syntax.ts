import { InputError } from '../../../engine/errors.js';
import { quote } from '../messages.js';
import { Argument, Block, type Item } from './block.js';
import { splitLines } from './values.js';

interface Token extends Item {
  kind: 'mark' | 'word' | 'quoted';
  /** Whether white space comes before it on its line. */
  spaced: boolean;
}

const TOKEN = /(\s*)(?:#.*|"([^"]*)"|'([^']*)'|([{}()=,])|([^\s{}()=,#"']+)|(["']))/g;

function refuse(line: number, problem: string): never {
  throw new InputError(`Line ${line}: ${problem}`);
}

function tokenise(text: string): Token[] {
  return splitLines(text).flatMap((content, index) =>
    [...content.matchAll(TOKEN)].flatMap(([, space, double, single, mark, word, stray]): Token[] => {
      const place = { line: index + 1, spaced: space !== '' };
      if (stray) refuse(place.line, `the quote ${stray} is not closed. Close it on the same line.`);
      if (mark) return [{ kind: 'mark', text: mark, ...place }];
      if (word) return [{ kind: 'word', text: word, ...place }];
      const quoted = double ?? single;
      return quoted === undefined ? [] : [{ kind: 'quoted', text: quoted, ...place }];
    }),
  );
}

function isMark(token: Token | undefined, mark: string): boolean {
  return token?.kind === 'mark' && token.text === mark;
}

/** A list's items. White space or a comma parts them, and a comma with no item beside it holds a place. */
function itemsOf(tokens: Token[]): (Item | undefined)[] {
  const slots: Item[][] = [[]];
  for (const token of tokens) {
    if (isMark(token, ',')) slots.push([]);
    else if (token.kind !== 'mark') slots.at(-1)!.push(token);
  }
  return slots.length === 1 ? slots[0] : slots.flatMap((slot) => (slot.length > 0 ? slot : [undefined]));
}

/** The tokens as they were laid out, without comments. */
function textOf(tokens: Token[], firstLine: number): string {
  return tokens
    .map(({ kind, text, line, spaced }, i) => {
      const gap = '\n'.repeat(line - (tokens[i - 1]?.line ?? firstLine)) || (spaced && i > 0 ? ' ' : '');
      return gap + (kind === 'quoted' ? `"${text}"` : text);
    })
    .join('');
}

/** Where the value that starts at a token ends. Only an ARIMA model has more than one list. */
function endOfValue(tokens: Token[], start: number, key: Token): number {
  if (!isMark(tokens[start], '(')) {
    if (tokens[start] && tokens[start].kind !== 'mark' && !isMark(tokens[start + 1], '=')) return start + 1;
    refuse(key.line, `${key.text} has no value. Give it one, or remove it.`);
  }
  let end = start + 1;
  while (tokens[end] && (tokens[end].kind !== 'mark' || isMark(tokens[end], ','))) end++;
  if (!isMark(tokens[end++], ')'))
    refuse(key.line, `the list of ${key.text} is not closed. End it with ")".`);
  if (key.text.toLowerCase() !== 'model') return end;
  if (/^\d+$/.test(tokens[end]?.text ?? '')) end++;
  return isMark(tokens[end], '(') ? endOfValue(tokens, end, key) : end;
}

/** Reads blocks of the form name{ key=value key=(a b) }, by their names in lower case. */
export function parseBlocks(text: string): Map<string, Block> {
  const tokens = tokenise(text);
  const blocks = new Map<string, Block>();
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text, line } = tokens[at];
    if (kind !== 'word' || !isMark(tokens[at + 1], '{')) {
      refuse(line, `${quote(text)} stands outside any spec. Put it in one, as in x11{ }, or after a #.`);
    }
    const name = text.toLowerCase();
    const twin = blocks.get(name);
    if (twin) refuse(line, `${name} is also on line ${twin.line}. Merge the two.`);
    const block = new Block(name, line);
    blocks.set(name, block);
    at += 2;
    while (!isMark(tokens[at], '}')) at = isMark(tokens[at], ',') ? at + 1 : readArgument(tokens, at, block);
  }
  if (blocks.size === 0) throw new InputError('It has no specs. Write at least x11{ } or seats{ }.');
  return blocks;
}

/** Adds the argument that starts at a token to its block, and returns where it ends. */
function readArgument(tokens: Token[], at: number, block: Block): number {
  const key = tokens[at];
  if (!key || isMark(tokens[at + 1], '{')) {
    refuse(block.line!, `${block.name}{ is not closed. End it with "}".`);
  }
  if (key.kind !== 'word' || !isMark(tokens[at + 1], '=')) {
    refuse(
      key.line,
      `${quote(key.text)} is not of the form name=value. Put a list in parentheses and text in straight ` +
        'quotes, and write decimals with a point.',
    );
  }
  const name = key.text.toLowerCase();
  const twin = block.get(name);
  if (twin) refuse(key.line, `${block.name} has ${name} on line ${twin.line} too. Remove one.`);
  const end = endOfValue(tokens, at + 2, key);
  const value = tokens.slice(at + 2, end);
  block.arguments.set(
    name,
    new Argument(block.name, name, key.line, textOf(value, key.line), itemsOf(value)),
  );
  return end;
}
