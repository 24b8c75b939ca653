// In these languages no abbreviation of three letters or more means different months, bar French "jui".
const LANGUAGES = ['en', 'fr', 'de', 'de-AT', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb'];
const CONTRACTIONS: [string, number][] = [
  ['mrz', 3],
  ['mrt', 3],
  ['maerz', 3],
];

let months: Map<string, number | undefined> | undefined;

/** Lower case without accents. */
export function plainLetters(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The month, from 1, that a name or its abbreviation in plain letters stands for. */
export function monthNamed(word: string): number | undefined {
  months ??= listMonths();
  return months.get(word);
}

function listMonths(): Map<string, number | undefined> {
  const found = new Map<string, number | undefined>(CONTRACTIONS);
  for (const language of LANGUAGES) {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = plainLetters(format.format(Date.UTC(2000, month - 1)));
      for (let length = 3; length <= name.length; length++) {
        const start = name.slice(0, length);
        found.set(start, found.has(start) && found.get(start) !== month ? undefined : month);
      }
    }
  }
  return found;
}
