import { METHODS } from '../../engine/methods/registry.js';
import { PRESETS } from '../../engine/spec/presets.js';

export interface CatalogueEntry {
  id: string;
  description: string;
}

export type Catalogue = Record<'methods' | 'analyses' | 'presets', CatalogueEntry[]>;

export async function catalogue(): Promise<Catalogue> {
  return {
    methods: Object.entries(METHODS).map(([id, { description }]) => ({ id, description })),
    analyses: [],
    presets: PRESETS.map(({ id, description }) => ({ id, description })),
  };
}
