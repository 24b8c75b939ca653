import type { Command } from 'commander';
import {
  api,
  listSome,
  type NamedKind,
  type NamedVersion,
  type ReadOptions,
  type Saved,
} from '../api/index.js';
import { addTargets, listingCommand, type ListOptions, printListing } from './listing.js';
import { addReadOptions, once, positiveInteger, readOptionsOf } from './options.js';
import { print, printableJson, tell, warn } from './terminal.js';
import {
  localTime,
  printJson,
  selectionOf,
  type SelectionOptions,
  workspaceCommand,
} from './workspace-options.js';

type TargetOptions = ListOptions & SelectionOptions & { all?: boolean };

const observer = { onWarning: warn };

const SPEC_HELP = `
A stored spec may use a stored calendar and stored regressors:
  {"calendar": {"holidays": {"use": "national"}}, "regressors": [{"use": "strike"}]}

Examples:
  solstice spec set shops shops.json -w retail.solstice --group Shops
  solstice spec set Food food.spc -w retail.solstice --series Food`;

const CALENDAR_HELP = `
The file holds a country's holidays, days of your own, or both:
  {"country": "FR", "days": [{"month": 12, "day": 24, "weight": 0.5}, {"easter": -2}]}
A spec uses it with {"calendar": {"holidays": {"use": "NAME"}}}.`;

const REGRESSOR_HELP = `
The values must reach the last forecast; "solstice refresh" reads the file again.
A spec uses them with {"regressors": [{"use": "NAME", "component": "calendar"}]}.`;

export function addSpecCommands(program: Command): void {
  addNamedCommands(program, 'spec', 'keep named, versioned specs, and give them to series', addSpecVerbs);
  addNamedCommands(
    program,
    'calendar',
    'keep named, versioned holiday calendars for specs to use',
    (parent) =>
      setCommand(parent, 'calendar')
        .argument('<calendar>', 'a country or region, such as FR or DE-BY, or a .json file')
        .addHelpText('after', CALENDAR_HELP)
        .action(async (name: string, calendar: string, { workspace }: ListOptions) =>
          tellSaved('calendar', await api.setCalendar({ workspace, name, calendar }, observer)),
        ),
  );
  addNamedCommands(program, 'regressor', 'keep named, versioned regressors for specs to use', (parent) =>
    addReadOptions(
      setCommand(parent, 'regressor')
        .argument('<file>', 'a data file')
        .option(
          '--column <name>',
          "the column to read (default: the regressor's name, or the only one)",
          once,
        ),
    )
      .addHelpText('after', REGRESSOR_HELP)
      .action(
        async (name: string, file: string, options: ListOptions & ReadOptions & { column?: string }) => {
          const { workspace, column } = options;
          const request = { workspace, name, file, column, read: readOptionsOf(options) };
          tellSaved('regressor', await api.setRegressor(request, observer));
        },
      ),
  );
}

function setCommand(parent: Command, kind: NamedKind): Command {
  return workspaceCommand(parent, 'set', `add a ${kind}, or its next version`).argument('<name>', 'its name');
}

function addSpecVerbs(parent: Command): void {
  const anySpec = 'a preset, a stored spec, or a .json or .spc file';
  addTargets(setCommand(parent, 'spec').argument('<spec>', anySpec).optionsGroup('Also give it to:'))
    .addHelpText('after', SPEC_HELP)
    .action(async (name: string, spec: string, options: TargetOptions) => {
      const { workspace, all } = options;
      tellSaved('spec', await api.setSpec({ workspace, name, spec, all, ...selectionOf(options) }, observer));
    });

  addTargets(
    workspaceCommand(parent, 'assign', 'give a spec to some series').argument('<spec>', anySpec),
  ).action(async (spec: string, options: TargetOptions) => {
    const { workspace, all } = options;
    const done = await api.assignSpec({ workspace, spec, all, ...selectionOf(options) }, observer);
    tell(`The series have the spec "${done.spec}"; ${done.series.length} had another.`);
  });

  workspaceCommand(parent, 'of', "print a series' spec, with its defaults, calendar and regressors filled in")
    .argument('<series>', 'the series')
    .action(async (name: string, { workspace }: ListOptions) =>
      printIndented((await api.specOfSeries({ workspace, name })).spec),
    );
}

/** The subcommands that the three kinds share, around those of their own. */
function addNamedCommands(
  program: Command,
  kind: NamedKind,
  description: string,
  addOwn: (parent: Command) => void,
): void {
  const [parent, list] = listingCommand(program, kind, description, `list the ${kind}s`);
  const stamp = {
    Version: ({ version }: NamedVersion) => version,
    Stored: ({ at }: NamedVersion) => localTime(at),
    By: ({ actor }: NamedVersion) => actor,
  };
  list.action(async ({ workspace, json }: ListOptions) => {
    const all = await api.named({ workspace, kind });
    if (json) return printJson({ [`${kind}s`]: all });
    printListing(all, { Name: ({ name }) => name, ...stamp, 'Used by': ({ usedBy }) => listSome(usedBy, 3) });
  });
  addOwn(parent);

  const named = (verb: string, text: string): Command =>
    workspaceCommand(parent, verb, text).argument('<name>', `the ${kind}`);
  named('show', `print a ${kind} as JSON`)
    .argument('[version]', 'an earlier version', positiveInteger)
    .action(async (name: string, version: number | undefined, { workspace }: ListOptions) =>
      printIndented((await api.showNamed({ workspace, kind, name, version })).value),
    );
  named('history', `list a ${kind}'s versions`)
    .option('--json', 'print JSON')
    .action(async (name: string, { workspace, json }: ListOptions) => {
      const versions = await api.namedHistory({ workspace, kind, name });
      if (json) return printJson({ versions });
      printListing(versions, {
        ...stamp,
        Changes: ({ value, changes }) => (value ? listSome(changes) : 'withdrawn'),
      });
    });
  named('restore', 'make an earlier version the newest')
    .argument('<version>', 'its number', positiveInteger)
    .action(async (name: string, version: number, { workspace }: ListOptions) =>
      tellSaved(kind, await api.restoreNamed({ workspace, kind, name, version }, observer)),
    );
  named('remove', `withdraw a ${kind} that nothing uses; its versions stay`).action(
    async (name: string, { workspace }: ListOptions) => {
      await api.removeNamed({ workspace, kind, name });
      tell(`Withdrew the ${kind} "${name}".`);
    },
  );
}

function tellSaved(kind: NamedKind, { name, version, changed, usedBy }: Saved): void {
  const users =
    kind === 'spec'
      ? `${usedBy.length} series`
      : listSome(usedBy.map((spec) => `"${spec}"`)) || 'no spec yet';
  tell(
    `The ${kind} "${name}" ${changed ? 'is now' : 'stays'} at version ${version}, and is used by ${users}.`,
  );
}

function printIndented(value: unknown): void {
  print(printableJson(JSON.stringify(value, null, 2)));
}
