import type { AnySheet } from './sheet.js';

/** A CSV file puts an apostrophe before what looks like a formula, so that does not tell names apart. */
const keyOf = (heading: string): string => heading.replace(/^'/, '').trim().toLowerCase();

/** Numbers each heading that repeats an earlier one, even in another case: "food", "Food (2)". */
export function uniqueHeadings(headings: string[]): string[] {
  const taken = new Set(headings.map(keyOf));
  const seen = new Set<string>();
  return headings.map((heading) => {
    let unique = heading;
    if (seen.has(keyOf(heading))) {
      for (let copy = 2; taken.has(keyOf(unique)); copy++) unique = `${heading} (${copy})`;
      taken.add(keyOf(unique));
    }
    seen.add(keyOf(heading));
    return unique;
  });
}

export function withUniqueHeadings<Kind extends AnySheet>(sheet: Kind): Kind {
  const headings = uniqueHeadings(sheet.columns.map(({ heading }) => heading));
  const columns = sheet.columns.map((column, k) =>
    column.heading === headings[k] ? column : { ...column, heading: headings[k] },
  );
  return { ...sheet, columns };
}
