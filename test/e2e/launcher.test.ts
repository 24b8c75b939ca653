import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { selfCommand } from '../../main/api/self.js';
import { scratch } from '../main/scratch.js';

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const manifest = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
const EXAMPLE = inProject('resources/us-unemployment-by-industry.csv');
/** Long enough for a signal that should not come to have come. */
const QUIET_MS = 300;

// Only the first process claims to be another Node, so these tests need just the one that runs them.
const PRETEND = `
if (process.env.PRETEND) Object.defineProperty(process.versions, 'node', { value: process.env.PRETEND });
delete process.env.PRETEND;`;

const STAND_IN = `
import { readFileSync } from 'node:fs';
export function main([task, ...args]) {
  if (task === 'echo') {
    console.log(JSON.stringify({ args, input: readFileSync(0, 'utf8'), node: process.versions.node }));
    console.error('warning');
    process.exitCode = 3;
  } else if (task === 'read') {
    console.log(readFileSync(args[0], 'utf8'));
  } else if (task === 'listen') {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => console.log(signal));
    const alive = setTimeout(() => undefined, 120_000);
    process.stdin.once('data', () => clearTimeout(alive));
    console.log(process.pid);
  } else {
    console.log(process.pid);
    for (const end = Date.now() + 120_000; Date.now() < end; );
  }
}`;

function put(path: string, make: (path: string) => void): void {
  mkdirSync(dirname(path), { recursive: true });
  make(path);
}

/** The real launcher, over a stand-in for the command line. */
function install(packagedNode: 'present' | 'absent' | 'broken'): string {
  const home = scratch({ 'package.json': '{"type": "module"}', 'pretend.cjs': PRETEND });
  cpSync(inProject('bin'), join(home, 'bin'), { recursive: true });
  put(join(home, 'dist/cli/main.js'), (path) => writeFileSync(path, STAND_IN));
  for (const name of Object.keys(manifest.optionalDependencies)) {
    const binary = join(home, 'node_modules', name, 'bin/node');
    if (packagedNode === 'present') put(binary, (path) => symlinkSync(process.execPath, path));
    if (packagedNode === 'broken') put(binary, (path) => writeFileSync(path, '#!/absent', { mode: 0o755 }));
  }
  return home;
}

const LAUNCH = ['--require', './pretend.cjs', 'bin/solstice.js'];
const on = (version: string, cwd: string) => ({ cwd, env: { ...process.env, PRETEND: version } });

function launch(version: string, home: string, ...args: string[]) {
  const options = { ...on(version, home), input: 'typed', encoding: 'utf8' } as const;
  return spawnSync(process.execPath, [...LAUNCH, ...args], options);
}

/** In a process group of its own, as a shell starts a command. */
async function startJob(task: 'listen' | 'spin') {
  const options = { ...on('20.0.0', install('present')), detached: true };
  const launcher = spawn(process.execPath, [...LAUNCH, task], options);
  onTestFinished(() => void launcher.kill('SIGKILL'));
  // The streams close only once the child, which shares them, has ended too.
  const closed = once(launcher, 'close');
  const lines: string[] = [];
  await once(
    createInterface(launcher.stdout).on('line', (line) => lines.push(line)),
    'line',
  );
  expect(Number(lines.shift())).not.toBe(launcher.pid);
  return { launcher, lines, closed, targets: { launcher: launcher.pid!, group: -launcher.pid! } };
}

describe('the choice of Node', () => {
  it.each([
    ['18.20.0', 'present', process.versions.node],
    ['20.0.0', 'present', process.versions.node],
    ['21.7.0', 'present', process.versions.node],
    ['22.0.0', 'present', '22.0.0'],
    ['20.0.0', 'absent', '20.0.0'],
    ['20.0.0', 'broken', '20.0.0'],
  ] as const)('from %s, with the packaged one %s', (version, packagedNode, node) => {
    const args = ['two words', '', '--x="$HOME"', 'é'];
    const { status, stdout, stderr } = launch(version, install(packagedNode), 'echo', ...args);
    expect({ status, stderr }).toEqual({ status: 3, stderr: 'warning\n' });
    expect(JSON.parse(stdout)).toEqual({ args, input: 'typed', node });
  });

  it('refuses Node 18 alone', () => {
    const { status, stderr } = launch('18.20.0', install('absent'), 'echo');
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('Node.js 20 or later') });
  });

  it('on Node 20 alone, adjusts but refuses a workspace', () => {
    const home = install('absent');
    writeFileSync(
      join(home, 'dist/cli/main.js'),
      `export * from '${new URL('../../dist/cli/main.js', import.meta.url)}';`,
    );
    expect(launch('20.0.0', home, 'adjust', EXAMPLE, '--series', 'Finance').status).toBe(0);
    const { status, stderr } = launch('20.0.0', home, 'import', EXAMPLE, '-w', 'x.solstice');
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/Node(\.js)? 22/) });
  });
});

describe('the child of the launcher', () => {
  it('reads a descriptor that an argument names', () => {
    const args = ['-c', '"$@" read /dev/fd/5 5<package.json', 'sh', process.execPath, ...LAUNCH];
    const { stdout } = spawnSync('sh', args, { ...on('20.0.0', install('present')), encoding: 'utf8' });
    expect(stdout).toBe('{"type": "module"}\n');
  });

  it.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('gets each %s once, however it was aimed', async (signal) => {
    const { launcher, lines, closed, targets } = await startJob('listen');
    const aims = ['group', 'launcher', 'group'] as const;
    for (const [k, aim] of aims.entries()) {
      process.kill(targets[aim], signal);
      await expect.poll(() => lines.length, { timeout: 10_000 }).toBeGreaterThan(k);
      await sleep(QUIET_MS);
    }
    launcher.stdin.end('stop');
    expect(await closed).toEqual([0, null]);
    expect(lines).toEqual(aims.map(() => signal));
  });

  it.each([
    ['SIGINT', 'group'],
    ['SIGTERM', 'launcher'],
    ['SIGKILL', 'launcher'],
  ] as const)('though busy, ends with it on %s to the %s', async (signal, aim) => {
    const { closed, targets } = await startJob('spin');
    process.kill(targets[aim], signal);
    expect(await closed).toEqual([null, signal]);
  });

  it('does not outlive a launcher that is interrupted and then killed', async () => {
    const { lines, closed, targets } = await startJob('listen');
    process.kill(targets.group, 'SIGINT');
    await expect.poll(() => lines, { timeout: 10_000 }).toEqual(['SIGINT']);
    process.kill(targets.launcher, 'SIGKILL');
    expect(await closed).toEqual([null, 'SIGKILL']);
  });
});

describe('selfCommand', () => {
  it('starts Solstice from any folder, with no PATH', () => {
    const [program, ...args] = selfCommand();
    const { stdout } = spawnSync(program, [...args, '--version'], {
      cwd: scratch(),
      env: {},
      encoding: 'utf8',
    });
    expect(stdout).toBe(`${manifest.version}\n`);
  });
});
