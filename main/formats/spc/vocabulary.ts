import { InputError } from '../../../engine/errors.js';
import { Block } from './block.js';
import { parseNumber } from './values.js';

/** Every argument of one of X-13's specs, by what becomes of it. */
interface Vocabulary {
  /** Translated into the JSON spec. */
  read?: string;
  /** Changes only what X-13 prints, or only serves an option that is refused. */
  inert?: string;
  /** Accepted at these values alone, which are X-13's defaults. */
  defaults?: Record<string, string | number>;
  /** Changes numbers, whatever its value. */
  refused?: string;
}

const INERT_EVERYWHERE = 'print save savelog title';

const VOCABULARIES = {
  series: {
    read: 'data file format name start period span modelspan missingcode missingval precision divpower trimzero yr2000 type',
    inert: 'decimals saveprecision comptype compwt appendfcst appendbcst',
  },
  transform: {
    read: 'function power adjust aicdiff',
    inert: 'start format mode name type precision trimzero temppriortrend',
    defaults: { constant: 0 },
    refused: 'data file adjustreg',
  },
  regression: {
    read: 'variables aictest aicdiff b user usertype centeruser data file format start tcrate',
    inert: 'chi2testcv',
    defaults: { eastermeans: 'yes', chi2test: 'no', testalleaster: 'no', trendtc: 'no' },
    refused: 'noapply pvaictest tlimit',
  },
  arima: { read: 'model ar ma', refused: 'diff' },
  automdl: {
    read: 'maxorder maxdiff diff mixed balanced acceptdefault ljungboxlimit reducecv armalimit checkmu',
    inert: 'fcstlim',
    defaults: {
      ub1: 1.042,
      ub2: 0.88,
      cancel: 0.1,
      urfinal: 1.05,
      firstar: 2,
      exactdiff: 'first',
      hrinitial: 'no',
      noautooutlier: 'same',
      rejectfcst: 'no',
      seasonaloverdiff: 'no',
    },
    refused: 'percentrse',
  },
  estimate: {
    read: 'tol maxiter',
    inert: 'outofsample fix',
    defaults: { exact: 'arma', parms: 'estimated', maxnliter: 40, removeconstant: 'no' },
    refused: 'file nltol step k',
  },
  outlier: {
    read: 'types critical span tcrate',
    inert: 'lsrun almost',
    defaults: { method: 'addone', criticalalpha: 0.05, defaultcritical: 'corrected' },
  },
  forecast: { read: 'maxlead maxback probability', defaults: { exclude: 0, lognormal: 'no' } },
  x11: {
    read: 'mode seasonalma trendma trendic sigmalim calendarsigma sigmavec excludefcst final',
    inert: 'appendfcst appendbcst print1stpass',
    defaults: {
      type: 'sa',
      extremeadj: 'std',
      x11easter: 'no',
      keepholiday: 'no',
      sfshort: 'no',
      true7term: 'no',
      shrink: 'none',
      centerseasonal: 'no',
      taper: 0,
    },
  },
  seats: {
    read: 'noadmiss rmod epsphi xl qmax',
    inert: 'appendfcst out tabtables printphtrf finite hpcycle hplan hptarget hprmls',
    defaults: { statseas: 'no', bias: 1, epsiv: 0.001, maxit: 20 },
    refused: 'imean',
  },
  slidingspans: {
    read: 'length numspans cutseas cutchng cuttd fixmdl additivesa',
    inert: 'transparent x11outlier fixx11reg',
    defaults: { outlier: 'keep' },
    refused: 'start fixreg',
  },
  history: {
    read: 'start fixmdl estimates sadjlags trendlags additivesa',
    inert: 'transparent x11outlier fixx11reg outlierwin fstep transformfcst',
    defaults: { outlier: 'keep', target: 'concurrent', refresh: 'no' },
    refused: 'endtable fixreg',
  },
  spectrum: {
    inert: 'axis saveallfreq showseasonalfreq decibel tukey120 qcheck',
    defaults: {
      type: 'arspec',
      series: 'adjoriginal b1',
      difference: 'yes',
      startdiff: 'no',
      siglevel: 6,
      peakwidth: 1,
      localpeak: 0.002,
      maxar: 30,
      altfreq: 'no',
      logqs: 'no',
      robustsa: 'yes',
    },
    refused: 'start',
  },
  force: {
    read: 'type target start lambda rho usefcst',
    inert: 'mode indforce',
    defaults: { round: 'no' },
  },
  check: { inert: 'maxlag acflimit qtype qlimit' },
  identify: { inert: 'diff sdiff maxlag' },
  metadata: { inert: 'keys values' },
} satisfies Record<string, Vocabulary>;

const REFUSED_SPECS: Record<string, string> = {
  composite: 'Add up the series, and adjust their total with a series spec.',
  pickmdl: 'Use automdl, or give the model in arima.',
  x11regression: 'Estimate calendar effects in regression.',
};

export type Blocks = Record<keyof typeof VOCABULARIES, Block>;

const wordsOf = (list = ''): string[] => list.split(' ').filter(Boolean);

function faultsOf(block: Block): string[] {
  if (Object.hasOwn(REFUSED_SPECS, block.name)) {
    return [block.describe(`is not supported. ${REFUSED_SPECS[block.name]}`)];
  }
  if (!Object.hasOwn(VOCABULARIES, block.name)) {
    return [block.describe(`is not a spec of X-13. Use one of ${Object.keys(VOCABULARIES).join(', ')}.`)];
  }
  const { read, inert, defaults = {}, refused }: Vocabulary = VOCABULARIES[block.name as keyof Blocks];
  return [...block.arguments.values()].flatMap((argument) => {
    const { name, items } = argument;
    if ([read, inert, INERT_EVERYWHERE].flatMap(wordsOf).includes(name)) return [];
    if (wordsOf(refused).includes(name)) return [argument.describe('is not supported. Remove it.')];
    if (!Object.hasOwn(defaults, name)) {
      const known = wordsOf(read ?? INERT_EVERYWHERE).join(', ');
      return [argument.describe(`is not an argument of ${block.name}. Check its spelling against ${known}.`)];
    }
    const allowed = wordsOf(String(defaults[name]));
    const written = items.length === 1 ? (items[0]?.text.toLowerCase() ?? '') : '';
    if (allowed.includes(String(parseNumber(written) ?? written))) return [];
    return [argument.describe(`is not supported. Remove it, or set it to ${allowed[0]}.`)];
  });
}

/** Refuses, all at once, the specs and arguments that would otherwise go unheeded. */
export function admitBlocks(parsed: Map<string, Block>): Blocks {
  const faults = [...parsed.values()].flatMap(faultsOf);
  if (faults.length > 0) throw new InputError(faults.join('\n'));
  const names = Object.keys(VOCABULARIES);
  return Object.fromEntries(names.map((name) => [name, parsed.get(name) ?? new Block(name)])) as Blocks;
}
