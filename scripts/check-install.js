// Installs Solstice elsewhere, in each way that a user might, and adjusts the example data there.
// It takes the working tree's files, committed or not, and needs git and the npm registry.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { availableParallelism, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'solstice-install-'));
const repository = join(scratch, 'repository');
const example = join(root, 'resources', 'us-unemployment-by-industry.csv');
const isWindows = process.platform === 'win32';
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const NODE_PACKAGES = Object.keys(readJson(root, 'package.json').optionalDependencies);

const env = usersEnvironment();
const run = async (cwd, [program, ...args], extraEnv = {}) =>
  (await promisify(execFile)(program, args, { cwd, env: { ...env, ...extraEnv }, maxBuffer: 2 ** 26 }))
    .stdout;
const node = (cwd, ...args) => run(cwd, ['node', ...args]);
const npm = (cwd, ...args) =>
  node(cwd, process.env.npm_execpath, '--no-audit', '--no-fund', '--prefer-offline', ...args);
const git = (cwd, ...args) =>
  run(cwd, ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args]);
const systemNode = (await node(scratch, '--print', 'process.versions.node')).trim();

const CONSUMER = `
import { adjust, type Result, type Series } from 'solstice';

const values = Array.from({ length: 96 }, (_, k) => 100 + k + 5 * (k % 12) + Math.sin(k * k));
const series: Series = { name: 'sales', frequency: 'monthly', start: '2010-01', values };
const result: Result = adjust(series, { calendar: { holidays: 'FR' } });
if (result.status === 'failed') throw new Error(result.error);
// @ts-expect-error The types are real, and not "any".
const wrong: string = result.spec.forecast.coverage;
console.log(result.sa.length);
`;

/** Without what "npm run" adds, which points at this project and its Node 24, and without a compiler. */
function usersEnvironment() {
  const INHERITED =
    /^(npm_(package|lifecycle|node_execpath|config_((local_|global_)?prefix|install_links))|NODE$)/i;
  const usersPath = (path) => path.split(delimiter).filter((entry) => !/node_modules.\.bin$/.test(entry));
  const variables = Object.entries(process.env)
    .filter(([name]) => !INHERITED.test(name))
    .map(([name, value]) => [name, /^path$/i.test(name) ? usersPath(value).join(delimiter) : value]);
  return { ...Object.fromEntries(variables), NODE_GYP_FORCE_PYTHON: join(scratch, 'no-python') };
}

function folder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

async function freshClone(name) {
  await git(scratch, 'clone', repository, name);
  return join(scratch, name);
}

const commandIn = (binFolder) =>
  isWindows ? ['cmd', '/c', join(binFolder, 'solstice.cmd')] : [join(binFolder, 'solstice')];

async function expectToWork(command) {
  const cwd = mkdtempSync(join(scratch, 'work-'));
  const solstice = (...args) => run(cwd, [...command, ...args]);
  await expectToStartFromSystemNode(cwd, command);
  writeFileSync(join(cwd, 'spec.json'), '{"calendar": {"holidays": "US"}}');
  await solstice('adjust', example, '--series', 'Finance', '--spec', 'spec.json', '--out', 'adjusted.xlsx');
  assert.equal(readFileSync(join(cwd, 'adjusted.xlsx'), 'latin1').slice(0, 2), 'PK');
  await solstice('import', example, '-w', 'x.solstice');
  // Its exit status is 0 only if every series was adjusted, here by the workers.
  await solstice('run', '-w', 'x.solstice', '--jobs', '2');
  assert.equal(readFileSync(join(cwd, 'x.solstice'), 'latin1').slice(0, 6), 'SQLite');
}

async function expectToStartFromSystemNode(cwd, command) {
  writeFileSync(join(cwd, 'probe.cjs'), 'console.log(parseInt(process.versions.node));');
  const printed = await run(cwd, [...command, '--version'], { NODE_OPTIONS: '--require ./probe.cjs' });
  const major = Number.parseInt(systemNode);
  assert.deepEqual(printed.trim().split('\n').slice(0, -1).map(Number), major < 22 ? [major, 24] : [major]);
}

async function expectToImport(cwd) {
  writeFileSync(join(cwd, 'consumer.ts'), CONSUMER);
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await node(cwd, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'consumer.ts');
  assert.equal((await node(cwd, 'consumer.js')).trim(), '96');
}

async function expectToWorkInClone(clone) {
  await expectToWork(['node', join(clone, 'bin', 'solstice.js')]);
  assert.equal(await git(clone, 'status', '--porcelain'), '');
  const scriptsNode = await npm(clone, 'exec', '--call', 'node --version');
  assert(Number.parseInt(scriptsNode.slice(1)) >= 22, `The tests would run on Node ${scriptsNode}`);
}

async function expectToInstallGlobally(name, source) {
  const prefix = folder(`prefix from ${name}`);
  await npm(prefix, 'install', '--global', '--prefix', prefix, source);
  await expectToWork(commandIn(isWindows ? prefix : join(prefix, 'bin')));
}

async function expectToInstallInProject(name, source) {
  const project = folder(`project from ${name}`);
  writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
  await npm(project, 'install', source);
  await expectToWork(commandIn(join(project, 'node_modules', '.bin')));
  await expectToImport(project);
}

before(async () => {
  assert(process.env.npm_execpath, 'Run this as "npm run test:install".');
  const files = await git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(repository, file));
  }
  await git(repository, 'init');
  await git(repository, 'add', '.');
  await git(repository, 'commit', '--no-gpg-sign', '--message', 'Snapshot');
});

after(() => rm(scratch, { recursive: true, force: true }));

test('the lock file names no registry, and has a Node for every platform', () => {
  const { packages } = readJson(root, 'package-lock.json');
  for (const { resolved = 'file:' } of Object.values(packages)) assert.match(resolved, /^file:/);
  for (const name of NODE_PACKAGES) assert(packages[`node_modules/${name}`]?.integrity, name);
});

describe(`on Node ${systemNode}`, { concurrency: availableParallelism() }, () => {
  const gitUrl = `git+${pathToFileURL(repository)}`;
  test('as a dependency, from a git URL', () => expectToInstallInProject('git', gitUrl));
  test('globally, from a git URL', () => expectToInstallGlobally('git', gitUrl));

  test('with "npm install" in a fresh clone', async (t) => {
    const clone = await freshClone('installed');
    await npm(clone, 'install');
    await npm(clone, 'run', 'example');
    assert(existsSync(join(clone, 'adjusted.xlsx')));
    await expectToWorkInClone(clone);

    const [{ filename, bundled }] = JSON.parse(await npm(clone, 'pack', '--json', '--silent'));
    const tarball = join(clone, filename);
    await t.test('whose tarball has SQLite but no Node', () => {
      assert(bundled.includes('better-sqlite3'));
      for (const name of NODE_PACKAGES) assert(!bundled.includes(name), name);
    });
    await t.test('as a dependency, from that tarball', () => expectToInstallInProject('tarball', tarball));
    await t.test('globally, from that tarball', () => expectToInstallGlobally('tarball', tarball));
  });

  test('with "npm ci" in a fresh clone', async (t) => {
    const clone = await freshClone('clean');
    await npm(clone, 'ci');
    await expectToWorkInClone(clone);
    await t.test('globally, from that clone', () => expectToInstallGlobally('clone', clone));
  });
});
