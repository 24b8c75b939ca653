// A worker that does its share of two runs with everything in memory: what they would cost with no workspace.
import { parentPort, workerData } from 'node:worker_threads';
import { refresh } from '../../engine/refresh/refresh.js';
import { parseSpec } from '../../engine/spec/parse.js';

const reference = parseSpec({ diagnostics: { scoreTests: true } });
const previous = [];

parentPort.on('message', (isFirst) => {
  workerData.forEach((series, k) => {
    const values = isFirst ? series.values.slice(0, -1) : series.values;
    const result = refresh({
      series: { ...series, values },
      reference,
      policy: 'parameters',
      previous: previous[k],
    });
    previous[k] = isFirst ? { result, reference } : undefined;
  });
  parentPort.postMessage('done');
});
