import { InputError } from '../../../engine/errors.js';
import { quote } from '../messages.js';
import { parseNumber } from './values.js';

export interface Item {
  text: string;
  line: number;
}

/** The numbers that an argument takes, and how a message describes them. */
export interface Domain {
  has(value: number): boolean;
  wording: string;
}

export const ANY: Domain = { has: () => true, wording: 'a number' };
export const POSITIVE: Domain = { has: (value) => value > 0, wording: 'a positive number' };
export const SHARE: Domain = { has: (value) => value > 0 && value < 1, wording: 'a number between 0 and 1' };

export function between(least: number, most: number): Domain {
  return { has: (value) => value >= least && value <= most, wording: `a number from ${least} to ${most}` };
}

export function whole(least: number, most: number): Domain {
  return {
    has: (value) => Number.isInteger(value) && value >= least && value <= most,
    wording: `a whole number from ${least} to ${most}`,
  };
}

export interface Coefficient {
  value?: number;
  fixed: boolean;
}

/** One name=value of a spec. Its readers refuse what they cannot read, with its line. */
export class Argument {
  readonly block: string;
  readonly name: string;
  readonly line: number;
  /** The value as written, without comments. */
  readonly text: string;
  /** An empty place in a list is undefined. */
  readonly items: (Item | undefined)[];

  constructor(block: string, name: string, line: number, text: string, items: (Item | undefined)[]) {
    this.block = block;
    this.name = name;
    this.line = line;
    this.text = text;
    this.items = items;
  }

  /** A sentence about the argument, or about one of its items. */
  describe(predicate: string, item?: Item): string {
    const shown = quote((item?.text ?? this.text).replace(/\s+/g, ' ')).slice(1, -1);
    return `Line ${item?.line ?? this.line}: ${this.block}{${this.name}=${shown}} ${predicate}`;
  }

  refuse(predicate: string, item?: Item): never {
    throw new InputError(this.describe(predicate, item));
  }

  single(): Item {
    const [item, ...others] = this.items;
    return item && others.length === 0 ? item : this.refuse('takes one value. Correct it.');
  }

  /** The items, without the empty places. */
  present(): Item[] {
    return this.items.filter((item) => item !== undefined);
  }

  /** Both places of a pair. */
  pair(): [Item | undefined, Item | undefined] {
    if (this.items.length !== 2)
      this.refuse('takes two values. Leave a place empty with a comma, as in (1, ).');
    return [this.items[0], this.items[1]];
  }

  number(domain: Domain, item: Item = this.single()): number {
    const value = parseNumber(item.text);
    return value !== undefined && domain.has(value) ? value : this.refuse(`must be ${domain.wording}.`, item);
  }

  /** Two numbers, with defaults for empty places. */
  numberPair(domains: [Domain, Domain], defaults: [number, number]): [number, number] {
    const [first, second] = this.pair().map((item, i) =>
      item ? this.number(domains[i], item) : defaults[i],
    );
    return [first, second];
  }

  /** The meaning of a keyword. */
  choice<Meaning>(meanings: Record<string, Meaning>, item: Item = this.single()): Meaning {
    const word = item.text.toLowerCase();
    if (Object.hasOwn(meanings, word)) return meanings[word];
    return this.refuse(`is not supported. Use one of ${Object.keys(meanings).join(', ')}.`, item);
  }

  choices<Meaning>(meanings: Record<string, Meaning>): Meaning[] {
    return this.present().map((item) => this.choice(meanings, item));
  }

  flag(): boolean {
    return this.choice({ yes: true, no: false });
  }

  /** Starting values; a final "f" fixes one, and a final "e" says that it is estimated. */
  coefficients(): Coefficient[] {
    return this.items.map((item) => {
      if (!item) return { fixed: false };
      const value = parseNumber(item.text.replace(/[ef]$/i, ''));
      if (value === undefined) this.refuse('must be a number, such as 0.5, or 0.5f to fix it.', item);
      return { value, fixed: /f$/i.test(item.text) };
    });
  }
}

/** What X-13 calls a spec, such as x11{ }. One that the file lacks has no line and no arguments. */
export class Block {
  readonly name: string;
  readonly line: number | undefined;
  readonly arguments = new Map<string, Argument>();

  constructor(name: string, line?: number) {
    this.name = name;
    this.line = line;
  }

  get isGiven(): boolean {
    return this.line !== undefined;
  }

  get(name: string): Argument | undefined {
    return this.arguments.get(name);
  }

  describe(predicate: string): string {
    return `Line ${this.line}: ${this.name}{ } ${predicate}`;
  }

  refuse(predicate: string): never {
    throw new InputError(this.describe(predicate));
  }
}
