// Installs Solstice elsewhere, in each way that a user might, and adjusts the example data there.
// It takes the working tree's files, committed or not, and needs git and the npm registry.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'solstice-install-'));
const repository = join(scratch, 'repository');
const clone = join(scratch, 'clone');
const example = join(root, 'resources', 'us-unemployment-by-industry.csv');
const isWindows = process.platform === 'win32';
const sources = { tarball: '', 'git URL': `git+${pathToFileURL(repository)}` };

// What "npm run" adds to the environment would point the installs back at this project.
const INHERITED = /^npm_(package|lifecycle|config_(local_|global_)?prefix)/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const node = (cwd, ...args) => run(cwd, process.execPath, ...args);
const npm = (cwd, ...args) =>
  node(cwd, process.env.npm_execpath, ...args, '--no-audit', '--no-fund', '--prefer-offline');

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

function folder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

function expectToAdjust(cwd, binFolder) {
  const command = isWindows ? ['cmd', '/c', join(binFolder, 'solstice.cmd')] : [join(binFolder, 'solstice')];
  writeFileSync(join(cwd, 'spec.json'), '{"calendar": {"holidays": "US"}}');
  run(cwd, ...command, 'adjust', example, '--spec', 'spec.json', '--out', 'adjusted.json');
  const { series } = JSON.parse(readFileSync(join(cwd, 'adjusted.json'), 'utf8'));
  assert.equal(series.filter(({ status }) => status === 'ok').length, 14);
  run(cwd, ...command, 'adjust', example, '--series', 'Finance', '--out', 'adjusted.xlsx');
  assert.equal(readFileSync(join(cwd, 'adjusted.xlsx'), 'latin1').slice(0, 2), 'PK');
}

function expectToImport(cwd) {
  writeFileSync(join(cwd, 'consumer.ts'), CONSUMER);
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  node(cwd, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'consumer.ts');
  assert.equal(node(cwd, 'consumer.js').trim(), '96');
}

before(() => {
  assert(process.env.npm_execpath, 'Run this as "npm run test:install".');
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(repository, file));
  }
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message', 'Snapshot');
  git('clone', '.', clone);
  npm(clone, 'install');
  const packed = npm(clone, 'pack', '--silent', '--pack-destination', scratch);
  sources.tarball = join(scratch, packed.trim().split('\n').at(-1));
});

after(() => rmSync(scratch, { recursive: true, force: true }));

test('the lock file names no registry', () => {
  assert.doesNotMatch(readFileSync(join(root, 'package-lock.json'), 'utf8'), /"resolved"/);
});

test('in a fresh clone, which stays clean', () => {
  npm(clone, 'run', 'example');
  assert(existsSync(join(clone, 'adjusted.xlsx')));
  assert.equal(run(clone, 'git', 'status', '--porcelain'), '');
});

for (const source of Object.keys(sources)) {
  test(`as a dependency, from a ${source}`, () => {
    const project = folder(`project from ${source}`);
    writeFileSync(join(project, 'package.json'), '{"private": true, "type": "module"}');
    npm(project, 'install', sources[source]);
    expectToAdjust(project, join(project, 'node_modules', '.bin'));
    expectToImport(project);
  });

  test(`globally, from a ${source}`, () => {
    const prefix = folder(`prefix from ${source}`);
    npm(prefix, 'install', '--global', '--prefix', prefix, sources[source]);
    expectToAdjust(prefix, isWindows ? prefix : join(prefix, 'bin'));
  });
}
