import type { Writable } from 'node:stream';
import type { Adjustment, Result } from '../../engine/result.js';

/** What an export is made from. */
export interface Report {
  results: Result[];
  /** Warnings about the inputs as a whole. */
  warnings: string[];
  /** How the results came about, for formats with room to say. */
  origin: { version: string; data: string; spec: string };
}

/** Writes a report and ends the stream. */
export type ReportWriter = (report: Report, stream: Writable) => Promise<void>;

export function adjustmentsOf(results: Result[]): Adjustment[] {
  return results.filter((result) => result.status === 'ok');
}

/** Whether a spreadsheet would run this text as a formula. */
export function looksLikeFormula(text: string): boolean {
  return /^[\t\r]|^\s*[=+\-@＝＋－＠]/.test(text);
}
