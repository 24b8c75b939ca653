import { join } from 'node:path';
import { expect, it } from 'vitest';
import { type LoadedSpec, readSpec } from '../../../main/formats/read-spec.js';
import { scratch } from '../scratch.js';

const readJson = (text: string): Promise<LoadedSpec> =>
  readSpec(join(scratch({ 'spec.json': text }), 'spec.json'));

it('loads a preset, and lists them for an unknown name', async () => {
  expect((await readSpec('rsa0')).spec.transform).toBe('none');
  await expect(readSpec('RSA9')).rejects.toThrow(/"RSA9" is not a preset or a file.*RSA5c/);
});

it('loads JSON as Notepad saves it', async () => {
  const { spec, files } = await readJson('\ufeff{\r\n"method": "seats"\r\n}');
  expect(spec.method).toBe('seats');
  expect(files).toEqual([expect.stringContaining('spec.json')]);
});

it('names the file and line of a fault in the JSON', async () => {
  await expect(readJson('{\n"method": "x11",\n}')).rejects.toThrow('spec.json: Line 3 is not valid JSON');
  await expect(readJson('{"transform": "sqrt"}')).rejects.toThrow(/spec\.json: .*transform/s);
  await expect(readJson(' ')).rejects.toThrow('spec.json: The file is empty');
});

it('refuses a key given twice in one object', async () => {
  await expect(readJson('{"transform": "log",\n"transform": "none"}')).rejects.toThrow(
    'Line 2: "transform" is given twice',
  );
  const { spec } = await readJson('{"outliers": {"span": {"to": "2020"}}, "span": {"to": "2021"}}');
  expect(spec.span?.to).toBe('2021');
});
