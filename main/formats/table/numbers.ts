import type { DecimalMark } from '../dataset.js';

const MISSING_MARKS = new Set(
  ['', 'na', 'n/a', 'n.a.', 'n.a', 'nan', '<na>', '#n/a', '#nv', 'null', 'none', 'nd', 'n.d.', 'n/d'].concat([
    '.',
    '..',
    '...',
    '…',
    ':',
  ]),
);

function pattern(decimal: string, group: string): RegExp {
  const thousands = `[1-9]\\d{0,2}([${group} '])\\d{3}(?:\\1\\d{3})*`;
  const lakhs = `[1-9]\\d?(?:${group === ',' ? ',' : '(?!)'}\\d\\d)+,\\d{3}`;
  const fraction = `[${decimal}]\\d`;
  return new RegExp(
    `^[+-]?(?:(?:\\d+(?:${fraction}*)?|${fraction}+)(?:[eE][+-]?\\d+)?|(?:${thousands}|${lakhs})(?:${fraction}+)?)$`,
  );
}

const PATTERNS: Record<DecimalMark, RegExp> = { point: pattern('.', ','), comma: pattern(',', '.') };

/** The value of a cell under a decimal mark, or NaN. Thousands marks must group correctly. */
export function parseNumber(cell: string, decimal: DecimalMark): number {
  const text = /[^ -~]/.test(cell) ? toAscii(cell) : cell;
  if (!PATTERNS[decimal].test(text)) return NaN;
  const value = Number(
    decimal === 'point' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : NaN;
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'));
}

/** Whether a cell is a different number under each decimal mark, as 1,234 is. */
export function isAmbiguous(cell: string): boolean {
  return Math.abs(parseNumber(cell, 'point') - parseNumber(cell, 'comma')) > 0;
}

/** A dash is read as missing too, but some publishers mean zero by it. */
export function isDash(cell: string): boolean {
  return /^[-‐-―−]+$/.test(cell);
}

export function isMissing(cell: string): boolean {
  return MISSING_MARKS.has(cell.toLowerCase()) || isDash(cell);
}

/** Not NFKC, which would turn the footnote in 12² into a digit. */
function toAscii(cell: string): string {
  return cell
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'");
}
