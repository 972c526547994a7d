// Domain parameters, which servers keep in one file with their keys and certificates.
import { OBJECT_ID, readNode } from '../der.js';
import { parseCurve } from '../object-ids.js';
import { parameterBlock } from '../problems.js';
import type { Parsed, Unread } from '../types.js';

/** The content of a PEM block whose label says that it holds parameters. */
export function parseParameters(label: string, bytes: Uint8Array | undefined): Unread {
  const block = parameterBlock(`${/\b(DH|DSA|EC|SM2) /.exec(label)?.[0] ?? ''}parameters`);
  const node = bytes && readNode(bytes);
  return node?.tag === OBJECT_ID ? { ...block, algorithm: parseCurve(node) } : block;
}

/** `openssl ecparam -genkey` writes the curve before the key, which need not repeat it. */
export function applyEcParameters(entries: Parsed[]): Parsed[] {
  let named: Unread['algorithm'];
  return entries.map((entry) => {
    if ('kind' in entry) named = entry.algorithm ?? named;
    else if (entry.family === 'EC' && !entry.curve && named) return { ...entry, ...named } as Parsed;
    return entry;
  });
}
