// Run by npm after "npm install", before "npm pack", and on installing from a folder or a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { env } = process;

// npm prepares a git URL by running "npm install" in a temporary clone, with this variable set.
if (env._PACOTE_NO_PREPARE_ && env.npm_config_global === 'true') undoGlobalLink();
if (!existsSync(join(root, 'node_modules', 'esbuild'))) installBuildTools();
if (!existsSync(join(root, 'node_modules', '.bin', 'node'))) linkPackagedNode();
await import('./build.js');

/**
 * That install inherits --global, and so has replaced the folder that the outer install is about to fill
 * with a link to the clone, which will be deleted. Dependencies being unpacked there would be lost too,
 * which is why package.json bundles them. Node, which is not bundled, is unpacked only afterwards.
 */
function undoGlobalLink() {
  const modules = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
  );
  const home = join(modules, env.npm_package_name);
  if (!existsSync(home) || realpathSync(home) !== root) return;
  unlinkSync(home);
  mkdirSync(home);
}

/** npm leaves them out when it installs a folder or a clone globally, or packs a fresh clone. */
function installBuildTools() {
  npmHere('install', '--include=dev', '--no-save', '--no-audit', '--no-fund');
}

/** The tests need Node 24 on their PATH, and npm 10 removes its link along with the other platforms' Nodes. */
function linkPackagedNode() {
  const { optionalDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  npmHere('rebuild', ...Object.keys(optionalDependencies));
}

function npmHere(...args) {
  const local = ['--global=false', '--location=project', '--prefix', root];
  const flags = ['--ignore-scripts', '--dry-run=false'];
  execFileSync(process.execPath, [env.npm_execpath, ...args, ...local, ...flags], {
    cwd: root,
    // "npm pack" prints the tarball's name on standard output, for scripts to read.
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
