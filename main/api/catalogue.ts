import { METHODS } from '../../engine/methods/registry.js';
import { PRESETS } from '../../engine/spec/presets.js';
import type { Catalogue } from './contract.js';

export function catalogue(): Catalogue {
  return {
    methods: Object.entries(METHODS).map(([id, { description }]) => ({ id, description })),
    analyses: [],
    presets: PRESETS.map(({ id, description }) => ({ id, description })),
  };
}
