import { ANY, type Block } from './block.js';

export type Transform = 'log' | 'none' | 'auto';

/** The transform that the file asks for; undefined if it names none, which X-11's default mode tells apart. */
export function readTransform(block: Block): Transform | undefined {
  const [named, power] = [block.get('function'), block.get('power')];
  if (named && power) power.refuse(`competes with "function" on line ${named.line}. Remove one.`);
  if (!power) return named?.choice<Transform>({ none: 'none', log: 'log', auto: 'auto' });
  const exponent = power.number(ANY);
  if (exponent !== 0 && exponent !== 1) power.refuse('is not supported. Use 0 for logs, or 1 for levels.');
  return exponent === 0 ? 'log' : 'none';
}

/** The prior adjustment for the length of February, which a file can ask for or turn off. */
export function readPriorAdjustment(block: Block): 'lpyear' | 'none' | undefined {
  const argument = block.get('adjust');
  const adjustment = argument?.choice({ lpyear: 'lpyear', none: 'none' } as const);
  if (adjustment === 'lpyear' && readTransform(block) !== 'log')
    argument!.refuse('needs function=log. Add it.');
  return adjustment;
}
