// Loads a certificate chain and its key from disk, for RSA, ECDSA and Ed25519 alike. Node only.

import { fail } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { native } from '../engine/accelerators.js';
import { fieldsOf, INTEGER, readNode, SEQUENCE } from '../keys/der.js';
import { encodePem } from '../keys/pem.js';
import { failKey } from '../keys/reader.js';
import { MAX_KEY_LENGTH, unwrapKey } from '../keys/unwrap.js';

/** OpenSSL goes by the label, so it is chosen from the content: the second field tells the three forms apart. */
function privateKeyLabel(key: Uint8Array): string {
  const { tag } = fieldsOf(readNode(key))[1];
  return tag === SEQUENCE ? 'PRIVATE KEY' : tag === INTEGER ? 'RSA PRIVATE KEY' : 'EC PRIVATE KEY';
}

/** Up to `limit` bytes. The size on disk says nothing for a pipe or a device. */
function readStart(fs: typeof import('node:fs'), path: string, limit: number): Uint8Array {
  const buffer = new Uint8Array(limit);
  const file = fs.openSync(path, 'r');
  try {
    let length = 0;
    for (let count = 1; count > 0 && length < limit; length += count) {
      count = fs.readSync(file, buffer, length, limit - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    fs.closeSync(file);
  }
}

function readKeyFile(path: string, name: string): Uint8Array {
  const fs = nodeModule('fs') ?? fail('UNSUPPORTED', 'reading files needs Node; in a browser, fetch their content');
  try {
    // One byte too many is enough for the key reader to refuse the file.
    return readStart(fs, path, MAX_KEY_LENGTH + 1);
  } catch (error) {
    // A copy without the path, which may be a key that was passed by mistake.
    const { code, errno, syscall } = error as NodeJS.ErrnoException;
    const cause = Object.assign(new Error(code), { code, errno, syscall });
    return fail('INVALID_ARGUMENT', `${name} could not be read (${code}); pass a file's path`, cause);
  }
}

function readBlocks(path: string, name: string, role: 'certificate' | 'private'): Uint8Array[] {
  const entries = unwrapKey(readKeyFile(path, name), name);
  const blocks = entries.flatMap((entry) => (entry.der && 'role' in entry && entry.role === role ? [entry.der] : []));
  if (blocks.length) return blocks;
  const unread = entries.filter((entry) => 'kind' in entry).find(({ kind }) => kind !== 'parameters');
  return failKey(name, unread?.problem ?? (role === 'private' ? 'holds no private key' : 'holds no certificate'));
}

export function loadTlsFiles(certFile: string, keyFile: string): { cert: string; key: string } {
  const chain = readBlocks(certFile, 'certFile', 'certificate');
  const [keyDer] = readBlocks(keyFile, 'keyFile', 'private');
  const key = encodePem(privateKeyLabel(keyDer), keyDer);
  const cert = chain.map((certificate) => encodePem('CERTIFICATE', certificate)).join('');
  const matches = native((node) => new node.X509Certificate(cert).checkPrivateKey(node.createPrivateKey(key)));
  if (!matches) failKey('keyFile', 'does not hold the private key of the first certificate in certFile');
  return { cert, key };
}
