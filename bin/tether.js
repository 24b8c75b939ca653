// Ties a child process to this one: it gets each signal once, and does not outlive its parent.
// The child stays in the terminal's process group, so that Ctrl-Z and resizing work unaided.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';

const SHELL = '/bin/sh';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
const CONSOLE_EVENTS = ['SIGINT', 'SIGBREAK', 'SIGHUP'];
/** systemd and `timeout` signal one process after another; this lets them finish. */
const SETTLING_MS = 50;

/** Resolves to the child's `{code, signal}`, or to undefined if it could not start. */
export async function runTethered(program, args, stdio) {
  let child;
  const forward = (signal) => child.kill(signal);
  const isWindows = process.platform === 'win32';
  const hasShell = !isWindows && existsSync(SHELL);
  const guard = hasShell ? startGuard() : undefined;
  const relay = hasShell ? startRelay(forward) : undefined;
  // Windows tells every process of a console itself, and Node's job object ends a child with its parent.
  const onSignal = isWindows ? () => undefined : (relay?.receive ?? forward);
  const signals = isWindows ? CONSOLE_EVENTS : SIGNALS;
  for (const signal of signals) process.on(signal, onSignal);
  try {
    child = spawn(program, args, { stdio });
    if (child.pid) guard?.watch(child.pid);
    return await new Promise((resolve) => {
      child.on('exit', (code, signal) => resolve({ code, signal }));
      child.on('error', () => child.pid || resolve(undefined));
    });
  } catch {
    // Node throws, rather than emits, the rarer reasons for which a program cannot start.
    return undefined;
  } finally {
    for (const signal of signals) process.off(signal, onSignal);
    await Promise.all([guard?.stop(), relay?.stop()]);
  }
}

/** Kills the child if this process is killed, which closes the pipe. It needs nothing of a busy child. */
function startGuard() {
  const guard = startShell('trap "" INT TERM HUP QUIT; read pid && { read done || kill -KILL "$pid"; }');
  return {
    watch: (pid) => guard.write(`${pid}\n`),
    stop: () => guard.finish('\n\n'),
  };
}

/**
 * Ctrl-C and service managers signal the child as well as this process, `kill PID` does not, and Node
 * cannot tell who sent a signal. So an idle shell is the witness: what killed it has reached the child too.
 */
function startRelay(forward) {
  const startWitness = () => startShell('ulimit -c 0; read done');
  const received = new Set();
  let witness = startWitness();
  let isStopped = false;
  let timer;
  const settle = async () => {
    const witnessed = await witness.finish();
    if (isStopped) return;
    witness = startWitness();
    received.delete(witnessed);
    received.forEach(forward);
    received.clear();
  };
  return {
    receive(signal) {
      if (received.size === 0) timer = setTimeout(settle, SETTLING_MS);
      received.add(signal);
    },
    stop() {
      isStopped = true;
      clearTimeout(timer);
      return witness.finish();
    },
  };
}

/** `finish` closes the script's input, and resolves to the signal that ended it, if one did. */
function startShell(script) {
  const shell = spawn(SHELL, ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'], env: {} });
  const ended = new Promise((resolve) => {
    shell.on('exit', (_, signal) => resolve(signal));
    shell.on('error', () => resolve(null));
  });
  shell.stdin?.on('error', () => undefined);
  return {
    write: (text) => shell.stdin?.write(text),
    finish(text) {
      shell.stdin?.end(text);
      return ended;
    },
  };
}
