import type { Adjustment, Result } from '../../engine/result.js';

/** Results in their order. Each loop over them starts anew, and may load them one at a time. */
export type Results = readonly Result[] | AsyncIterable<Result>;

/** What `solstice adjust` writes. */
export interface Report {
  results: Result[];
  /** Warnings about the inputs as a whole. */
  warnings: string[];
  /** How the results came about, for formats with room to say. */
  origin: { version: string; data: string; spec: string };
}

export async function* adjustmentsOf(results: Results): AsyncGenerator<Adjustment> {
  for await (const result of results) if (result.status === 'ok') yield result;
}

/** Whether a spreadsheet would run this text as a formula. */
export function looksLikeFormula(text: string): boolean {
  return /^[\t\r]|^\s*[=+\-@＝＋－＠]/.test(text);
}
