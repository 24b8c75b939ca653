import { timelineIn } from '../pipeline/levels.js';
import { formatOrder } from '../regarima/arima.js';
import type { Adjustment, ModelSummary } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { outlierName } from './kept-outliers.js';
import { differingPaths } from './spec-changes.js';

type Feature = [subject: string, inWords: (result: Adjustment) => string | undefined];

const LEAP_YEARS = {
  auto: '',
  none: '',
  regressor: 'leap year',
  prior: 'leap year (rescaled)',
  length: 'length of period',
};

export function transformInWords({ transform }: ModelSummary): string {
  return transform === 'log' ? 'logs' : 'levels';
}

export function calendarInWords({ calendar: { tradingDays, leapYear, easter, feasts } }: Spec): string {
  const effects = [
    tradingDays.type === 'none' ? '' : `trading days (${tradingDays.type})`,
    LEAP_YEARS[leapYear.type],
    ...easter.days.map((days) => `Easter[${days}]`),
    ...feasts.map(({ feast, from, to }) =>
      (from ?? to) === undefined ? feast : `${feast}[${from ?? ''}..${to ?? ''}]`,
    ),
  ];
  return effects.filter(Boolean).join(', ') || 'none';
}

function fixedInWords({ coefficients, outliers }: ModelSummary): string {
  const fixed = [
    ...coefficients.filter(({ fixed }) => fixed),
    ...outliers
      .filter(({ se, frozen }) => se === null && !frozen)
      .map(({ type, period, value }) => ({ name: `${type} ${period}`, value })),
  ];
  return fixed.map(({ name, value }) => `${name} = ${value}`).join(', ') || 'none';
}

function listed(value: string | number | (string | number)[] | undefined): string | undefined {
  return value === undefined ? value : [value].flat().join('/');
}

/** A feature that either result lacks is not compared: another line tells of that. */
const FEATURES: Feature[] = [
  ['The frequency', ({ frequency }) => frequency],
  ['The method', ({ spec }) => spec.method],
  ['The pre-treatment', ({ model }) => (model ? 'a regARIMA model' : 'none')],
  ['The transform', ({ model }) => model && transformInWords(model)],
  ['The mode', ({ mode }) => mode],
  [
    'The ARIMA model',
    ({ model, spec }) => model && formatOrder(model.arima) + (spec.arima.mean === true ? ' with a mean' : ''),
  ],
  ['The calendar effects', ({ model, spec }) => model && calendarInWords(spec)],
  [
    'The user regressors',
    ({ model, spec }) =>
      model &&
      (spec.regressors.map(({ name, component }) => `"${name}" (${component})`).join(', ') || 'none'),
  ],
  ['The coefficients that the spec fixes', ({ model }) => model && fixedInWords(model)],
  ['The seasonal filter', ({ spec }) => listed(spec.x11?.seasonalFilter)],
  ['The length of the Henderson filter', ({ spec }) => listed(spec.x11?.henderson)],
  ['The lengths of the preliminary Henderson filters', ({ spec }) => listed(spec.x11?.preliminaryHenderson)],
];

/** Settings that a feature above tells of, or that move no figure by themselves. */
const TOLD =
  /^(method|pretreat|transform|diagnostics|periods|arima|regressors|outliers\.(specified|types|span|critical)|estimation\.(?!span)|forecast\.coverage|calendar\.feasts|calendar\.(tradingDays|leapYear|easter)\.(type|days|fixed)|x11\.(mode|seasonalFilter|henderson|preliminaryHenderson))/;

/** What differs between two results' models and filters, a sentence each. New estimates do not count. */
export function describeModelChanges(before: Adjustment, after: Adjustment): string[] {
  const changes = FEATURES.flatMap(([subject, inWords]) => {
    const [old, now] = [inWords(before), inWords(after)];
    return old === undefined || now === undefined || old === now
      ? []
      : [`${subject} changed from ${old} to ${now}.`];
  });
  const [old, now] = [outlierNames(before), outlierNames(after)];
  changes.push(
    ...now.filter((name) => !old.includes(name)).map((name) => `Outlier ${name} was added.`),
    ...old.filter((name) => !now.includes(name)).map((name) => `Outlier ${name} was removed.`),
  );
  const [from, to] = [before, after].map(({ model }) => model?.decomposedModel);
  const wasReplaced = [before, after].some(
    ({ model }) => model && model.decomposedModel !== formatOrder(model.arima),
  );
  if (from && to && from !== to && wasReplaced)
    changes.push(`The model that SEATS decomposed changed from ${from} to ${to}.`);

  const areComparable = before.spec.method === after.spec.method && !before.model === !after.model;
  const settings = areComparable
    ? differingPaths(before.spec, after.spec).filter((path) => !TOLD.test(path))
    : [];
  if (settings.length > 0) changes.push(`Other settings changed: ${settings.join(', ')}.`);
  return changes;
}

/** The provisional AOs of "current" are a way of taking in new data, and no part of the model. */
function outlierNames(result: Adjustment): string[] {
  const timeline = timelineIn(result);
  return (result.model?.outliers ?? [])
    .filter(({ provisional }) => !provisional)
    .map((outlier) => outlierName(outlier, timeline));
}
