/** The lines of a text, without the end-of-file mark of DOS. */
export function splitLines(text: string): string[] {
  return text.replaceAll('\x1a', '').split(/\r\n?|\n/);
}

/** A number as Fortran writes it, whose exponent may be marked "D". Undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i.test(text)) return undefined;
  const value = Number(text.replace(/d/i, 'e'));
  return Number.isFinite(value) ? value : undefined;
}

/** An object without its undefined entries, so that a spec holds only what its file said. */
export function compact<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
