// Run by npm after "npm install", before "npm pack", and on installing from a git URL.
await import('./build.js');
