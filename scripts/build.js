// Builds dist/: the engine as a library, and the command line with its worker.
// --no-types leaves out the engine's declarations, which take most of the time.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const common = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  target: 'es2023',
  metafile: true,
  write: false,
  legalComments: 'none', // They are gathered in THIRD-PARTY-NOTICES.txt instead.
  logLevel: 'warning',
};

// Every thread would otherwise load zod's messages in some fifty languages.
const zodInEnglish = {
  name: 'zod-in-english',
  setup: (bundler) =>
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

const builds = await Promise.all([
  // The library shares its dependencies with the program that imports it.
  build({
    ...common,
    entryPoints: { engine: 'engine/index.ts' },
    outdir: dist,
    platform: 'neutral',
    mainFields: ['module', 'main'],
    external: Object.keys(dependencies),
  }),
  // The command line starts much sooner from a few files than from hundreds. Piscina finds its own
  // worker by path, as SQLite does its binary, and the holiday data have their own licence: these stay outside.
  build({
    ...common,
    entryPoints: { main: 'main/cli/main.ts', worker: 'main/production/task.ts' },
    outdir: join(dist, 'cli'),
    splitting: true,
    platform: 'node',
    external: ['piscina', 'better-sqlite3', 'date-holidays'],
    plugins: [zodInEnglish],
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module';\nconst require = __createRequire(import.meta.url);",
    },
  }),
]);

const files = new Map(builds.flatMap(({ outputFiles }) => outputFiles.map(({ path, text }) => [path, text])));
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
files.set(join(dist, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(root, inputs));

for (const [path, text] of files) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
for (const folder of [dist, join(dist, 'cli')]) {
  const stale = readdirSync(folder).filter((name) => name.endsWith('.js') && !files.has(join(folder, name)));
  for (const name of stale) rmSync(join(folder, name));
}

if (!process.argv.includes('--no-types')) {
  const types = join(dist, 'types');
  rmSync(types, { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck'];
  execFileSync(process.execPath, [tsc, '-p', 'engine', ...flags, '--rootDir', '.', '--outDir', types], {
    cwd: root,
    stdio: 'inherit',
  });
}
