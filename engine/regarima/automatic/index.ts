import { runAiccTests } from '../aicc-tests.js';
import type { Fit, Modeller } from '../modeller.js';
import { searchOutliers, thresholdsOf } from '../outlier-search.js';

export function identifyModel(modeller: Modeller, airline: Fit): Fit {
  return searchOutliers(modeller, runAiccTests(modeller, airline), thresholdsOf(modeller));
}
