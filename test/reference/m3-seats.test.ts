import { it } from 'vitest';
import { expectEveryM3SeriesToEnd } from './m3.js';

it('ends every M3 series under auto-seats in a result or a clear reason', () =>
  expectEveryM3SeriesToEnd('auto-seats'));
