import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** What else the last bits of a result can depend on. */
export const RUNTIME = `Node ${process.versions.node} ${process.arch}`;
