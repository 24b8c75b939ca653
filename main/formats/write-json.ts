import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const OPENING = '{"series": [';

/** {"series": [...]} with a line a series, in pieces: a large batch would not fit in one string. */
export function* jsonEnvelope(series: object[]): Generator<string> {
  yield OPENING;
  for (const [k, one] of series.entries()) yield entry(one, k);
  yield '\n]}\n';
}

/** Writes the same envelope from series that come one at a time, and after them where they came from. */
export function streamJson(
  series: readonly object[] | AsyncIterable<object>,
  stream: Writable,
  origin?: object,
): Promise<void> {
  return pipeline(async function* () {
    yield OPENING;
    let place = 0;
    for await (const one of series) yield entry(one, place++);
    yield `\n]${origin ? `,\n"origin": ${JSON.stringify(origin)}` : ''}}\n`;
  }, stream);
}

function entry(series: object, place: number): string {
  return `${place > 0 ? ',' : ''}\n${JSON.stringify(series)}`;
}
