// Times auto-x11 on retail-us against X-13, on one core. Solstice's time is that of the whole command:
// start-up, reading, adjusting and writing. With X13 set to its binary, X-13 is timed beside it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { folder, launcher, retail, run, shared } from './setting.js';

const RECORDED_MS = 214;
const TARGET = 3;
const RUNS = 3;

const spec = join(shared, 'reference', 'x13', 'specs', 'auto-x11.spc');

// Unpinned, Node would compile and collect garbage on a second core.
const core = /list: (\d+)/.exec(spawnSync('taskset', ['-cp', String(process.pid)]).stdout ?? '')?.[1];
const isPinned = core !== undefined && spawnSync('taskset', ['-cp', core, String(process.pid)]).status === 0;

function medianMs(work) {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

/** One process a series, printing no tables, which is X-13 at its fastest. */
function timeX13(binary, series) {
  const options = readFileSync(spec, 'utf8').replace('x11{', 'x11{ save=d11');
  series.forEach(({ periods, y }, i) => {
    const start = periods[0].replace('-', '.');
    writeFileSync(join(folder, `s${i}.spc`), `series{ start=${start} data=(\n${y.join('\n')})}\n${options}`);
  });
  const total = medianMs(() => series.forEach((_, i) => run(binary, [`s${i}`, '-n'])));
  const adjusted = series.filter((_, i) => existsSync(join(folder, `s${i}.d11`))).length;
  if (adjusted < series.length) throw new Error(`X-13 adjusted only ${adjusted} of ${series.length} series.`);
  return total / series.length;
}

const command = [launcher, 'adjust', retail, '--spec', spec, '--jobs', '1'];
const total = medianMs(() => run(process.execPath, [...command, '--out', 'out.json']));
const { series } = JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'));
const ours = total / series.length;
const { X13 } = process.env;
const theirs = X13 ? timeX13(existsSync(X13) ? resolve(X13) : X13, series) : RECORDED_MS;

console.log(
  `auto-x11, ${series.length} series, median of ${RUNS} runs; ${cpus()[0]?.model}, Node ${process.version}`,
);
console.log(
  `Solstice  ${ours.toFixed(1)} ms a series (one worker, ${isPinned ? 'pinned to one core' : 'not pinned'})`,
);
console.log(
  `X-13      ${theirs.toFixed(1)} ms a series (${X13 ? 'side by side' : 'recorded on another machine'})`,
);
console.log(`${(theirs / ours).toFixed(1)} times faster; the target is ${TARGET}`);
process.exitCode = theirs / ours >= TARGET ? 0 : 1;
