import type { Command } from 'commander';
import { api, listSome, type SourceListing } from '../api/index.js';
import { listingCommand, type ListOptions, printListing } from './listing.js';
import { tell } from './terminal.js';
import { printJson, workspaceCommand } from './workspace-options.js';

export function addSourceCommands(program: Command): void {
  const [parent, list] = listingCommand(
    program,
    'source',
    'list, move or withdraw the files that a workspace reads',
    'list the sources',
  );
  list.action(async ({ workspace, json }: ListOptions) => {
    const sources = await api.sources({ workspace });
    if (json) return printJson({ sources });
    printListing(sources, {
      Source: ({ source }) => source,
      File: ({ exists }) => (exists ? 'found' : 'missing'),
      Series: ({ series }) => series,
      Regressors: ({ regressors }) => listSome(regressors),
      Options: flagsOf,
    });
  });

  workspaceCommand(parent, 'move', 'say where a source now lies; it keeps its series and options')
    .argument('<source>', 'the path that it had')
    .argument('<to>', 'the file to read from now on')
    .action(async (source: string, to: string, { workspace }: ListOptions) => {
      await api.moveSource({ workspace, source, to });
      tell(`The next refresh reads ${to} instead of ${source}.`);
    });

  workspaceCommand(parent, 'remove', 'stop reading a source; its series vanish from later runs')
    .argument('<source>', 'its path')
    .option('--keep-series', 'go on running its series, on the data that they have now')
    .action(async (source: string, { workspace, keepSeries }: ListOptions & { keepSeries?: boolean }) => {
      const { series } = await api.removeSource({ workspace, source, keepSeries });
      const fate = keepSeries ? 'stay as they are' : 'have vanished; their vintages and results stay';
      tell(`Withdrew ${source}. Its ${series.length} series ${fate}.`);
    });
}

function flagsOf({ read, prefix, merge }: SourceListing): string {
  const flags = Object.entries({ ...read, ...(prefix && { prefix: `"${prefix}"` }) }).flatMap(
    ([key, values]) =>
      [values].flat().map((value) => `--${key.replace(/[A-Z]/, '-$&').toLowerCase()}=${value}`),
  );
  return [...flags, ...(merge ? ['--merge'] : [])].join(' ');
}
