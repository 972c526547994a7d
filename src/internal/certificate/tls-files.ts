// Loads a certificate chain and its key from disk, for RSA, ECDSA and Ed25519 alike. Node only.

import { CryptoParityError, fail } from '../base/errors.js';
import { nodeModule } from '../base/platform.js';
import { native } from '../engine/accelerators.js';
import { fieldsOf, INTEGER, readNode, SEQUENCE } from '../keys/der.js';
import { encodePem } from '../keys/pem.js';
import { failKey } from '../keys/reader.js';
import { checkKeySize, unwrapKey } from '../keys/unwrap.js';

/** OpenSSL goes by the label, so it is chosen from the content: the second field tells the three forms apart. */
function privateKeyLabel(key: Uint8Array): string {
  const { tag } = fieldsOf(readNode(key))[1];
  return tag === SEQUENCE ? 'PRIVATE KEY' : tag === INTEGER ? 'RSA PRIVATE KEY' : 'EC PRIVATE KEY';
}

function readKeyFile(path: string, name: string): Uint8Array {
  const fs = nodeModule('fs') ?? fail('UNSUPPORTED', 'reading files needs Node; in a browser, fetch their content');
  try {
    checkKeySize(fs.statSync(path).size, name);
    return fs.readFileSync(path);
  } catch (error) {
    if (error instanceof CryptoParityError) throw error;
    // Only the code: the message would repeat the argument, which may be a key passed by mistake.
    return fail(
      'INVALID_ARGUMENT',
      `${name} could not be read (${(error as { code?: string }).code}); pass a file's path`,
    );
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
