import { describe, expect, test } from 'vitest';
import { entryFor, type System } from '../../../../main/production/schedule/entries/index.js';

const POSIX = `/srv/R&D <1>/it's "100%h" $HOME \\ é/w.solstice`;
const WINDOWS = "\\\\server\\R&D\\it's %PATH% $(Arg0) é\\%w.solstice";

function entry(system: System, workspace: string, self = ['/opt/my node/node', '/opt/s.js'], every = 5) {
  return entryFor(system, { self, workspace, every, home: '/home/a', locate: (file) => `/o ut/${file}` });
}

function elements(xml: string, name: string): string[] {
  return [...xml.matchAll(new RegExp(`<${name}>([^<]*)</${name}>`, 'g'))].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
}

/** The rules of Microsoft's C runtime. */
function windowsArguments(line: string): string[] {
  const words = [''];
  let isQuoted = false;
  for (const [piece, slashes] of line.matchAll(/(\\*)"|[^]/g)) {
    if (slashes === undefined) {
      if (piece === ' ' && !isQuoted) words.push('');
      else words[words.length - 1] += piece;
      continue;
    }
    words[words.length - 1] += '\\'.repeat(slashes.length >> 1) + (slashes.length % 2 ? '"' : '');
    if (slashes.length % 2 === 0) isQuoted = !isQuoted;
  }
  return words;
}

describe('entries', () => {
  test('systemd reads no specifier or variable into a path', () => {
    const { files, install } = entry('systemd', POSIX);
    expect(files[0].text).toContain(
      String.raw`ExecStart="/opt/my node/node" "/opt/s.js" "schedule" "--once" "--workspace" "/srv/R&D <1>/it's \"100%%h\" $$HOME \\ é/w.solstice"`,
    );
    expect(files[1].text).toContain('OnCalendar=*-*-* *:00/5:00 UTC');
    expect(install[1]).toContain(`'/o ut/${files[0].name}'`);
  });

  test('systemd starts a program with a quote in its path through a shell', () => {
    expect(entry('systemd', '/w', ["/o'brien/node", '/s.js']).files[0].text).toContain(
      String.raw`ExecStart="/bin/sh" "-c" "exec \"$$0\" \"$$@\"" "/o'brien/node" "/s.js"`,
    );
  });

  test('launchd gets each argument whole', () => {
    const { text } = entry('launchd', POSIX, undefined, 20).files[0];
    expect(elements(text, 'string').slice(1, 7)).toEqual([
      '/opt/my node/node',
      '/opt/s.js',
      'schedule',
      '--once',
      '--workspace',
      POSIX,
    ]);
    expect(elements(text, 'integer')).toEqual(['0', '20', '40']);
    expect(text).not.toMatch(/&(?!#)/);
  });

  test('Task Scheduler finds no variable to replace', () => {
    const self = ['C:\\Program Files\\node.exe', 'C:\\a b\\s.js'];
    const { text } = entry('task-scheduler', WINDOWS, self).files[0];
    const [line] = elements(text, 'Arguments');
    expect(line).not.toMatch(/%[^"%]+%|\$\(|""/);
    expect(windowsArguments(line)).toEqual([self[1], 'schedule', '--once', '--workspace', WINDOWS]);
    expect(elements(text, 'Command')).toEqual([`"${self[0]}"`]);
    expect(() => entry('task-scheduler', WINDOWS, ['C:\\%a%\\node.exe'])).toThrow('variable');
  });

  test('names are plain, and differ between workspaces', () => {
    const names = ['/a/Ventes été.solstice', '/b/Ventes été.solstice'].map(
      (path) => entry('launchd', path).files[0].name,
    );
    expect(names[0]).toMatch(/^solstice-ventes-ete-[0-9a-f]{6}\.plist$/);
    expect(names[1]).not.toBe(names[0]);
  });

  test('refuses what cannot be written down', () => {
    expect(() => entry('systemd', '/a\nExecStart=/b')).toThrow('control character');
    expect(() => entry('systemd', '/w', undefined, 7)).toThrow('divide an hour');
    expect(() => entry('cron' as System, '/w')).toThrow('not a scheduler');
  });
});
