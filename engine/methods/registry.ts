import type { Method } from './method.js';
import { seats } from './seats/index.js';
import { x11 } from './x11/index.js';

/** Every decomposition. Its id is the spec's `method`, and the key of its options. */
export const METHODS = { x11, seats } satisfies Record<string, Method>;

export type MethodId = keyof typeof METHODS;
