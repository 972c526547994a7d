import * as root from 'cryptoparity';
import { seededEcKeyPair, seededEd25519KeyPair, seededRandom, seededSm2KeyPair } from 'cryptoparity/testing';
import { expect } from 'vitest';
import { fuzz } from '../../support/fuzz.js';
import { hex, utf8 } from '../../support/helpers.js';

const [ec, ed, sm2] = [seededEcKeyPair, seededEd25519KeyPair, seededSm2KeyPair].map((pairOf) => pairOf('fuzz'));
const [DER, P256, random] = [{ encoding: 'der' }, { curve: 'P-256' }, seededRandom('fuzz')];
const json = (jwk) => utf8(JSON.stringify(jwk));

/** Stricter than the fuzzer's own rule: a changed signature is false, and never an error. */
function onlyOriginal(name, original, verify) {
  const check = (signature) => {
    const assertVerdict = () => expect(verify(signature)).toBe(hex(signature) === hex(original));
    expect(assertVerdict).not.toThrow();
  };
  return [name, original, check];
}

fuzz([
  onlyOriginal('an ECDSA signature', root.ecdsaSign(ec.privateKey, 'a', { random }), (input) =>
    root.ecdsaVerify(ec.publicKey, 'a', input),
  ),
  onlyOriginal('an Ed25519 signature', root.ed25519Sign(ed.privateKey, 'a'), (input) =>
    root.ed25519Verify(ed.publicKey, 'a', input),
  ),
  onlyOriginal('an SM2 signature', root.sm2Sign(sm2.privateKey, 'a', { random }), (input) =>
    root.sm2Verify(sm2.publicKey, 'a', input),
  ),
  ['EC PKCS#8', root.exportEcPrivateKey(ec.privateKey, DER), root.importEcPrivateKey],
  ['SEC 1', root.exportEcPrivateKey(ec.privateKey, { format: 'sec1', ...DER }), root.importEcPrivateKey],
  ['an EC JWK', json(root.exportEcPrivateKey(ec.privateKey, { format: 'jwk' })), root.importEcPrivateKey],
  ['EC SPKI', root.exportEcPublicKey(ec.publicKey, DER), root.importEcPublicKey],
  [
    'a bare scalar',
    root.exportEcPrivateKey(ec.privateKey, { format: 'raw' }),
    (input) => root.importEcPrivateKey(input, P256),
  ],
  [
    'a bare point',
    root.exportEcPublicKey(ec.publicKey, { format: 'compressed' }),
    (input) => root.importEcPublicKey(input, P256),
  ],
  ['Ed25519 PKCS#8', root.exportEd25519PrivateKey(ed.privateKey, DER), root.importEd25519PrivateKey],
  [
    'an Ed25519 JWK',
    json(root.exportEd25519PrivateKey(ed.privateKey, { format: 'jwk' })),
    root.importEd25519PrivateKey,
  ],
  ['Ed25519 SPKI', root.exportEd25519PublicKey(ed.publicKey, DER), root.importEd25519PublicKey],
  [
    "Go's Ed25519 key in hex",
    utf8(hex(root.exportEd25519PrivateKey(ed.privateKey, { format: 'raw' }))),
    root.importEd25519PrivateKey,
  ],
]);
