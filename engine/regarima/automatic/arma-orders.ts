import { type ArimaOrder, startingArima } from '../arima.js';
import type { Convergence } from '../estimate.js';
import type { ArimaOptions } from '../options.js';
import { fitPureArima } from '../pure-arima.js';
import type { Differences } from './differencing.js';

type Pair = [ar: number, ma: number];

interface Candidate {
  order: ArimaOrder;
  /** Per observation. */
  bic: number;
}

export interface OrderSearch extends Pick<ArimaOptions['search'], 'maxOrder' | 'mixed' | 'balanced'> {
  period: number;
  differences: Differences;
  convergence: Convergence;
}

const SHORTLIST = 5;
/** An autoregression of this order stands in for the regular part while the seasonal is first chosen. */
const STAND_IN: Pair = [3, 0];

/**
 * Chooses ARMA orders by BIC: the seasonal part, the regular part given that, and the seasonal part
 * again (Gómez and Maravall 2001). Undefined if no model can be estimated.
 */
export function identifyOrders(y: Float64Array, search: OrderSearch): ArimaOrder | undefined {
  const {
    period,
    differences: [d, D],
    maxOrder,
    mixed,
    convergence,
  } = search;
  const scored = new Map<string, Candidate>();
  const score = ([p, q]: Pair, [P, Q]: Pair): Candidate => {
    const order: ArimaOrder = [p, d, q, P, D, Q];
    const key = order.join();
    if (!scored.has(key)) {
      const fit = fitPureArima(y, startingArima(order, period), false, convergence);
      const n = fit?.errors.length ?? 0;
      const bic = fit?.converged ? ((p + q + P + Q + 1) * Math.log(n) - 2 * fit.logLikelihood) / n : Infinity;
      scored.set(key, { order, bic });
    }
    return scored.get(key)!;
  };
  const pairs = (highest: number): Pair[] => {
    const orders = Array.from({ length: highest + 1 }, (_, i) => i);
    return orders
      .flatMap((ar) => orders.map((ma): Pair => [ar, ma]))
      .filter(([ar, ma]) => mixed || ar * ma === 0);
  };
  const ranked = (candidates: Candidate[]): Candidate[] =>
    [...new Set(candidates)].filter(({ bic }) => bic < Infinity).sort((a, b) => a.bic - b.bic);

  const [, , , P, , Q] = ranked(pairs(maxOrder[1]).map((seasonal) => score(STAND_IN, seasonal))).at(0)
    ?.order ?? [0, 0, 0, 0, 0, 0];
  const byRegular = ranked(pairs(maxOrder[0]).map((regular) => score(regular, [P, Q])));
  if (byRegular.length === 0) return undefined;
  const [p, , q] = notEmpty(byRegular, 0);
  // With a seasonal difference, only the first stage can bring in a seasonal AR term.
  const seasonals = pairs(maxOrder[1]).filter(([ar]) => D === 0 || ar === 0);
  const shortlist = ranked([...byRegular, ...seasonals.map((seasonal) => score([p, q], seasonal))]);
  return preferSimple(shortlist.slice(0, SHORTLIST), search.balanced);
}

/** Walks down the shortlist, and takes a simpler or better balanced model whose BIC is nearly as low. */
function preferSimple(shortlist: Candidate[], balanced: boolean): ArimaOrder {
  const spread = shortlist.length < SHORTLIST ? Infinity : shortlist[SHORTLIST - 1].bic - shortlist[0].bic;
  const unit = 0.0025 * (spread < 0.003 ? 1 / 16 : spread < 0.03 ? 1 / 4 : 1);
  let chosen = shortlist[0];
  let spent = 0;
  shortlist.slice(1).forEach((rival, place) => {
    const worth = Math.max(
      simplicityWorth(rival.order, chosen.order, place === 0),
      balanced ? balanceWorth(rival.order, chosen.order) : 0,
    );
    if (worth === 0 || rival.bic - chosen.bic >= worth * unit - spent) return;
    chosen = rival;
    spent += rival.bic - shortlist[0].bic;
  });
  return notEmpty(shortlist, shortlist.indexOf(chosen));
}

/** X-13 passes over a model without ARMA coefficients, for the next in rank. */
function notEmpty(ranking: Candidate[], place: number): ArimaOrder {
  const { regular, seasonal } = sizesOf(ranking[place].order);
  return ranking[regular + seasonal === 0 ? Math.min(place + 1, ranking.length - 1) : place].order;
}

function sizesOf([p, , q, P, , Q]: ArimaOrder): { regular: number; seasonal: number } {
  return { regular: p + q, seasonal: P + Q };
}

/** How many units of BIC the rival's simplicity is worth. A part left with no coefficient is no gain. */
function simplicityWorth(rival: ArimaOrder, chosen: ArimaOrder, isRunnerUp: boolean): number {
  const [own, other] = [sizesOf(rival), sizesOf(chosen)];
  if (own.seasonal !== other.seasonal) {
    return Number(own.regular === other.regular && own.seasonal > 0 && own.seasonal < other.seasonal);
  }
  if (own.regular === 0) return 0;
  if (rival[0] < chosen[0] && rival[2] === chosen[2]) return 3;
  return Number(own.regular < other.regular || (isRunnerUp && own.regular === 1 && other.regular === 0));
}

/** Likewise for balance: AR and MA sides of equal degree, the differences included. */
function balanceWorth(rival: ArimaOrder, chosen: ArimaOrder): number {
  const imbalance = ([p, d, q, P, D, Q]: ArimaOrder): number[] => [Math.abs(p + d - q), Math.abs(P + D - Q)];
  const [own, other] = [sizesOf(rival), sizesOf(chosen)];
  const [[regular, seasonal], [otherRegular, otherSeasonal]] = [imbalance(rival), imbalance(chosen)];
  const keepsRegular = own.regular === other.regular;
  const keepsSeasonal = own.seasonal === other.seasonal;
  if (keepsRegular && keepsSeasonal && (regular < otherRegular || seasonal < otherSeasonal)) return 4;
  const balancesRegular =
    keepsSeasonal &&
    (own.regular > other.regular ? regular === 0 : regular < otherRegular && rival[0] * rival[2] > 0);
  const balancesSeasonal = keepsRegular && !keepsSeasonal && seasonal === 0 && own.seasonal > 0;
  return Number(regular + seasonal === 0 || balancesRegular || balancesSeasonal);
}
