import { linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { checkDestination, writeAtomically } from '../../../main/formats/atomic-write.js';
import { scratch } from '../scratch.js';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename) };
});
afterEach(() => void vi.mocked(rename).mockReset());

const writeNew = async (stream: Writable): Promise<void> => void stream.end('new');
const refusal = (code: string): Error => Object.assign(new Error(code), { code });
const contents = (folder: string): Record<string, string> =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
// Windows lets only administrators make symbolic links.
const withSymlinks = it.skipIf(process.platform === 'win32');

describe('writeAtomically', () => {
  it('replaces the file and leaves nothing else', async () => {
    const folder = scratch({ 'out.csv': 'old' });
    await writeAtomically(join(folder, 'out.csv'), writeNew);
    expect(contents(folder)).toEqual({ 'out.csv': 'new' });
  });

  it('keeps the old file when the disk fills up', async () => {
    const folder = scratch({ 'out.csv': 'old' });
    const writing = writeAtomically(join(folder, 'out.csv'), async (stream) => {
      stream.write('ne', () => stream.destroy(refusal('ENOSPC')));
    });
    await expect(writing).rejects.toThrow('the disk is full');
    expect(contents(folder)).toEqual({ 'out.csv': 'old' });
  });

  it('removes the half-written file on a signal', async () => {
    const folder = scratch({ 'out.csv': 'old' });
    const kill = vi.spyOn(process, 'kill').mockReturnValue(true);
    const writing = writeAtomically(join(folder, 'out.csv'), async (stream) => {
      await new Promise((resolve) => stream.write('ne', resolve));
      process.emit('SIGHUP', 'SIGHUP');
      expect(contents(folder)).toEqual({ 'out.csv': 'old' });
      expect(kill).toHaveBeenCalledWith(process.pid, 'SIGHUP');
      throw new Error('ended');
    });
    await expect(writing.finally(() => kill.mockRestore())).rejects.toThrow('ended');
  });

  it('outlasts a brief lock', async () => {
    const folder = scratch({ 'out.csv': 'old' });
    vi.mocked(rename).mockRejectedValueOnce(refusal('EPERM'));
    await writeAtomically(join(folder, 'out.csv'), writeNew);
    expect(contents(folder)).toEqual({ 'out.csv': 'new' });
  });

  it('saves the results beside a file that stays locked', async () => {
    const folder = scratch({ 'out.csv': 'old', 'out (2).csv': 'older' });
    for (let attempt = 0; attempt < 4; attempt++) vi.mocked(rename).mockRejectedValueOnce(refusal('EBUSY'));
    await expect(writeAtomically(join(folder, 'out.csv'), writeNew)).rejects.toThrow(/Excel.*out \(3\)\.csv/);
    expect(contents(folder)).toEqual({ 'out.csv': 'old', 'out (2).csv': 'older', 'out (3).csv': 'new' });
  });

  withSymlinks('writes through a link', async () => {
    const folder = scratch({ 'out.csv': 'old' });
    symlinkSync('out.csv', join(folder, 'link.csv'));
    await writeAtomically(join(folder, 'link.csv'), writeNew);
    expect(contents(folder)['out.csv']).toBe('new');
    expect(lstatSync(join(folder, 'link.csv')).isSymbolicLink()).toBe(true);
  });
});

describe('checkDestination', () => {
  it('refuses an input by another spelling or a hard link', async () => {
    const folder = scratch({ 'in.csv': 'data' });
    const input = join(folder, 'in.csv');
    linkSync(input, join(folder, 'hard.csv'));
    for (const path of [input, `${folder}/./in.csv`, join(folder, 'hard.csv')]) {
      await expect(checkDestination(path, [input])).rejects.toThrow('it is the input');
    }
  });

  withSymlinks('refuses an input through a linked folder', async () => {
    const folder = scratch({ 'in.csv': 'data' });
    symlinkSync('.', join(folder, 'here'));
    const checking = checkDestination(join(folder, 'here', 'in.csv'), [join(folder, 'in.csv')]);
    await expect(checking).rejects.toThrow('it is the input');
  });

  it('refuses a folder, and a file in a folder that is not there', async () => {
    const folder = scratch();
    mkdirSync(join(folder, 'out.csv'));
    await expect(checkDestination(join(folder, 'out.csv'), [])).rejects.toThrow('not a file');
    await expect(checkDestination(join(folder, 'no', 'out.csv'), [])).rejects.toThrow(
      'no such file or folder',
    );
  });

  it('changes nothing when it accepts', async () => {
    const folder = scratch({ 'in.csv': 'data', 'out.csv': 'old' });
    await checkDestination(join(folder, 'out.csv'), [join(folder, 'in.csv')]);
    expect(contents(folder)).toEqual({ 'in.csv': 'data', 'out.csv': 'old' });
  });
});
