#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 20;
// better-sqlite3 crashes an older one.
const OLDEST_NODE_FOR_WORKSPACES = 22;

const built = new URL('../dist/cli/main.js', import.meta.url);
const major = Number.parseInt(process.versions.node);
const args = process.argv.slice(2);

function refuse(message) {
  console.error(`error: ${message}`);
  process.exitCode = 2;
}

/** Every command moves, since two versions of Node may round a function's last bit differently. */
async function ranOnPackagedNode() {
  const { runOnPackagedNode } = await import('./packaged-node.js');
  return runOnPackagedNode([...process.execArgv, fileURLToPath(import.meta.url), ...args]);
}

async function runHere() {
  if (major < OLDEST_NODE) {
    refuse(`Solstice needs Node.js 20 or later, and this is ${process.version}. Install a newer one.`);
  } else {
    const { main } = await import(built);
    await main(args);
  }
}

if (!existsSync(built)) {
  refuse('Solstice has not been built. Run "npm install" in its folder, without --ignore-scripts.');
} else if (major >= OLDEST_NODE_FOR_WORKSPACES || !(await ranOnPackagedNode())) {
  await runHere();
}
