import { InputError } from '../../engine/errors.js';
import { type Packed, unpack } from './codec.js';
import type { Workspace } from './workspace.js';

export function findContent(workspace: Workspace, { hash }: Packed): number | undefined {
  return workspace.get<{ id: number }>('SELECT id FROM contents WHERE hash = ?', hash)?.id;
}

/** The id of these bytes, which are written only if they are new. */
export function storeContent(workspace: Workspace, packed: Packed): number {
  return (
    findContent(workspace, packed) ??
    workspace.insert('INSERT INTO contents (hash, data) VALUES (?, ?)', packed.hash, packed.data)
  );
}

export function packedContent(workspace: Workspace, id: number): Packed {
  return workspace.get<Packed>('SELECT hash, data FROM contents WHERE id = ?', id)!;
}

export function loadContent<Value>(workspace: Workspace, id: number): Value {
  const packed = packedContent(workspace, id);
  try {
    return unpack<Value>(packed.data);
  } catch {
    throw new InputError(`The workspace ${workspace.path} is damaged (item ${id}). Restore a backup.`);
  }
}
