import type { Command } from 'commander';
import { api } from '../api/index.js';
import { formatTable, print } from './terminal.js';

export function addMethodsCommand(program: Command): void {
  program
    .command('methods')
    .description('list the methods and presets')
    .option('--json', 'print JSON')
    .action(methods);
}

async function methods({ json }: { json?: boolean }): Promise<void> {
  const catalogue = await api.catalogue();
  if (json) return print(JSON.stringify(catalogue, null, 2));
  const sections = { Method: catalogue.methods, Analysis: catalogue.analyses, Preset: catalogue.presets };
  const tables = Object.entries(sections)
    .filter(([, entries]) => entries.length > 0)
    .map(([heading, entries]) =>
      formatTable(
        [{ heading }, { heading: 'Description' }],
        entries.map(({ id, description }) => [id, description]),
      ),
    );
  print(tables.join('\n\n'));
}
