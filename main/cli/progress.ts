export interface Progress {
  update(done: number, total: number): void;
  stop(): void;
}

const SECONDS_BETWEEN_LINES = 10;

/** A bar on a terminal; in a log, a plain line now and then. Neither shows for a single series. */
export async function startProgress(): Promise<Progress> {
  return process.stderr.isTTY && process.env.TERM !== 'dumb' ? await progressBar() : progressLines();
}

async function progressBar(): Promise<Progress> {
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const format = 'Adjusting {bar} {value}/{total} series, {eta_formatted} left';
  // With the cursor and line wrap left alone, an interruption leaves the terminal as it was.
  const settings = {
    format,
    barsize: 30,
    etaBuffer: 100,
    linewrap: true,
    clearOnComplete: true,
    stopOnComplete: true,
  };
  const bar = new SingleBar({ ...settings, stream: process.stderr }, Presets.shades_classic);
  return {
    update(done, total) {
      if (total < 2) return;
      if (done === 0) bar.start(total, 0);
      else bar.update(done);
    },
    stop: () => bar.stop(),
  };
}

function progressLines(): Progress {
  let lastLine = -Infinity;
  return {
    update(done, total) {
      const now = process.uptime();
      if (total < 2 || now - lastLine < SECONDS_BETWEEN_LINES) return;
      lastLine = now;
      process.stderr.write(done === 0 ? `Adjusting ${total} series\n` : `Adjusting: ${done}/${total} done\n`);
    },
    stop: () => undefined,
  };
}
