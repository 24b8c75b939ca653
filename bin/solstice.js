#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/cli/main.js', import.meta.url);

function refuse(message) {
  console.error(`error: ${message}`);
  process.exitCode = 2;
}

if (Number.parseInt(process.versions.node) < 20) {
  refuse(`Solstice needs Node.js 20 or later, and this is ${process.version}. Install a newer one.`);
} else if (!existsSync(built)) {
  refuse('Solstice has not been built. Run "npm install" in its folder, without --ignore-scripts.');
} else {
  const { main } = await import(built);
  await main(process.argv.slice(2));
}
