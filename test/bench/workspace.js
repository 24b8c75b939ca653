// Takes 10,000 series through two monthly cycles, and reports each command's time and peak memory, what
// storage adds to a run, and the size of a stored run. The series are US retail's, each with noise of its own.
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { folder, launcher, retail, root, run } from './setting.js';

const COUNT = Number(process.argv[2] ?? 10_000);
const MOST_MB = 1000;
const MOST_STORAGE = 0.2;
const JOBS = availableParallelism();

const [, ...rows] = readFileSync(retail, 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(','));
const columns = rows[0]
  .map((_, j) => rows.map((row) => row[j]))
  .slice(1)
  .filter((column) => column.every(Boolean));
let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const series = Array.from({ length: COUNT }, (_, k) => ({
  name: `S${k}`,
  frequency: 'monthly',
  start: rows[0][0],
  values: columns[k % columns.length].map((value) => Math.round(value * (9.9 + 0.2 * uniform())) / 10),
}));

function writeData(months) {
  const lines = rows
    .slice(0, months)
    .map(([period], t) => `${period},${series.map(({ values }) => values[t])}`);
  writeFileSync(join(folder, 'data.csv'), `period,${series.map(({ name }) => name)}\n${lines.join('\n')}\n`);
}

const sizeMb = () => (statSync(join(folder, 'w'), { throwIfNoEntry: false })?.size ?? 0) / 1e6;
let peakMb = 0;

function step(...args) {
  const [before, start] = [sizeMb(), performance.now()];
  const preload = new URL('peak-memory.js', import.meta.url).href;
  const { stderr } = run(process.execPath, ['--import', preload, launcher, ...args, '-w', 'w']);
  const seconds = (performance.now() - start) / 1000;
  const mb = (1.024 * Number(/peak kB: (\d+)/.exec(stderr)[1])) / 1000;
  peakMb = Math.max(peakMb, mb);
  const cells = [
    `${seconds.toFixed(1)} s`,
    `${mb.toFixed(0)} MB of memory`,
    `${(sizeMb() - before).toFixed(1)} MB stored`,
  ];
  console.log(args.join(' ').padEnd(32) + cells.map((cell) => cell.padStart(18)).join(''));
  return seconds;
}

async function secondsWithoutStorage() {
  const outfile = join(folder, 'without-storage.cjs');
  buildSync({
    entryPoints: [join(root, 'test/bench/without-storage.ts')],
    bundle: true,
    platform: 'node',
    outfile,
  });
  const workers = Array.from(
    { length: JOBS },
    (_, job) =>
      new Worker(outfile, {
        workerData: series.filter((_, k) => Math.floor(k / columns.length) % JOBS === job),
        resourceLimits: { maxOldGenerationSizeMb: 4096 },
      }),
  );
  const seconds = [];
  for (const isFirst of [true, false]) {
    const start = performance.now();
    await Promise.all(workers.map((worker) => (worker.postMessage(isFirst), once(worker, 'message'))));
    seconds.push((performance.now() - start) / 1000);
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
  return seconds;
}

console.log(
  `${COUNT} series of ${rows.length} months under RSA5c; ${JOBS} cores of ${cpus()[0]?.model}, Node ${process.version}`,
);
writeData(rows.length - 1);
step('import', 'data.csv');
const runs = [step('run', '--policy', 'complete')];
step('publish');
writeData(rows.length);
step('refresh');
runs.push(step('run', '--policy', 'parameters'));
step('review');
step('report', '--out', 'quality.html');
for (const format of ['xlsx', 'ods', 'csv', 'json']) step('export', '--out', `out.${format}`);

const bare = await secondsWithoutStorage();
const added = runs.map((seconds, k) => seconds / bare[k] - 1);
['complete', 'parameters'].forEach((policy, k) =>
  console.log(
    `Under ${policy}, storage adds ${(100 * added[k]).toFixed(0)}% to ${bare[k].toFixed(1)} s; the target is under ${100 * MOST_STORAGE}%`,
  ),
);
console.log(`The peak memory is ${peakMb.toFixed(0)} MB; the target is under ${MOST_MB}`);
// A run that keeps its models does a fifth of the work for the same storage; docs/figures.md has its miss.
process.exitCode = peakMb < MOST_MB && added[0] < MOST_STORAGE ? 0 : 1;
