/** What the operating system is asked to start, and how often. */
export interface EntryPlan {
  /** Of letters, digits and hyphens alone, so that it is safe in any file name or command. */
  name: string;
  description: string;
  /** The program and its arguments. */
  command: string[];
  /** In minutes; a divisor of 60. */
  every: number;
  /** The user's home folder. */
  home: string;
  /** Where a file of the entry will be found when it is installed. */
  locate(file: string): string;
}

export interface EntryFile {
  name: string;
  text: string;
  encoding: 'utf8' | 'utf16le';
}

export interface Entry {
  files: EntryFile[];
  /** Commands for the user to type. */
  install: string[];
  uninstall: string[];
  notes: string[];
}

export function xmlText(text: string): string {
  return text.replace(/[&<>"'\r\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** One word to a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w/][\w./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
