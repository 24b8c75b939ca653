#!/usr/bin/env node
// better-sqlite3 ships its binaries and says "gypfile": false, but a lock file drops that field. npm then
// runs node-gyp, which wants Python, a compiler and headers from nodejs.org, only to build nothing.
const { npm_package_name: name } = process.env;

if (name !== 'better-sqlite3') {
  console.error(`${name} asks to be compiled, and Solstice must install without a compiler.`);
  process.exitCode = 1;
}
