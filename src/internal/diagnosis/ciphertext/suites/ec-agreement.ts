// ECDH between the user's key on a Weierstrass curve and a one-time key in the message.
import * as root from '../../../../index.js';
import { goTerm, type Helper, INPUT, type Term, term } from '../../model/term.js';
import { jsCall, jsQuoted } from '../../print/quote.js';
import { keyInGo } from '../../values/go-keys.js';
import type { Clues } from '../locate/probe.js';

type BytesTerm = Term<Uint8Array>;

/** A secret that the sender shares by putting a one-time public key into the message. */
export interface Agreement {
  says: string;
  /** Of that key, in bytes, and what it may start with. */
  size: number;
  firstBytes?: number[];
  read(point: BytesTerm): BytesTerm;
  write(): [point: BytesTerm, secret: BytesTerm];
}

export interface EcHolder {
  curve: root.EcCurve;
  privateKey: Term<root.EcPrivateKey>;
  publicKey: Term<root.EcPublicKey>;
}

export const POINT_SIZES: Record<root.EcCurve, number> = { secp256k1: 65, 'P-256': 65, 'P-384': 97, 'P-521': 133 };

export const POINT_OF: Helper = {
  go: `func pointOf(key *ecdsa.PublicKey) []byte {
	size := (key.Params().BitSize + 7) / 8
	return slices.Concat([]byte{4}, key.X.FillBytes(make([]byte, size)), key.Y.FillBytes(make([]byte, size)))
}`,
};

const SHARED_ON_NIST: Helper = {
  go: `func sharedSecret(private *ecdsa.PrivateKey, point []byte) ([]byte, error) {
	own, err := private.ECDH()
	if err != nil {
		return nil, err
	}
	peer, err := own.Curve().NewPublicKey(point)
	if err != nil {
		return nil, err
	}
	return own.ECDH(peer)
}`,
};

const SHARED_ON_SECP256K1: Helper = {
  go: `func sharedSecret(private *ecdsa.PrivateKey, point []byte) ([]byte, error) {
	peer, err := secp256k1.ParsePubKey(point)
	if err != nil {
		return nil, err
	}
	return secp256k1.GenerateSharedSecret(secp256k1.PrivKeyFromBytes(private.D.Bytes()), peer), nil
}`,
};

const PUBLIC_HALF: Helper = {
  js: `/** The key may be the public one or the private one. */
function publicHalf(key/*: Data*/, curve/*: EcCurve*/) {
  try {
    return importEcPublicKey(key, { curve });
  } catch {
    return importEcPrivateKey(key, { curve }).publicKey;
  }
}`,
};

/** A bare key may be on any curve of its size. */
export function ecHoldersOf({ inquiry: { samples } }: Clues): EcHolder[] {
  const sample = samples[0].value(INPUT.key) ?? '';
  return (Object.keys(POINT_SIZES) as root.EcCurve[]).flatMap((curve) => {
    const privateKey = term({
      type: 'other',
      args: [INPUT.key],
      run: (saved) => root.importEcPrivateKey(saved, { curve }),
      js: (code) => jsCall('importEcPrivateKey', [code], { curve: jsQuoted(curve) }),
      inGo: keyInGo('ecPrivateKey', INPUT.key, sample, curve),
      name: 'privateKey',
      says: `your private key on ${curve}`,
    });
    const publicKey = term({
      type: 'other',
      args: [INPUT.key],
      run: (saved) => root.importEcPrivateKey(saved, { curve }).publicKey,
      js: (code) => `publicHalf(${code}, ${jsQuoted(curve)})`,
      inGo: keyInGo('ecPublicKey', INPUT.key, sample, curve),
      helpers: [PUBLIC_HALF],
      name: 'publicKey',
    });
    return samples[0].value(privateKey) ? [{ curve, privateKey, publicKey }] : [];
  });
}

export function sharingHelper({ curve }: EcHolder): Helper {
  return curve === 'secp256k1' ? SHARED_ON_SECP256K1 : SHARED_ON_NIST;
}

export function ecAgreement(holder: EcHolder): Agreement {
  const { curve, privateKey, publicKey } = holder;
  const shared = {
    type: 'bytes' as const,
    fails: true,
    helpers: [sharingHelper(holder)],
    does: 'ECDH with the one-time key',
  };
  const write: Agreement['write'] = () => {
    const sender = term({
      type: 'other',
      args: [],
      run: () => root.generateEcKeyPair({ curve }),
      js: () => jsCall('generateEcKeyPair', [], { curve: jsQuoted(curve) }),
      inGo: goTerm(
        { type: 'other', fails: true, isFresh: true },
        [publicKey],
        (key) => `ecdsa.GenerateKey(${key}.Curve, rand.Reader)`,
      ),
      name: 'sender',
      isFresh: true,
    });
    const point = term({
      type: 'bytes',
      args: [sender],
      run: (pair) => root.exportEcPublicKey(pair.publicKey, { format: 'uncompressed' }),
      js: (pair) => `exportEcPublicKey(${pair}.publicKey, { format: 'uncompressed' })`,
      go: (pair) => `pointOf(&${pair}.PublicKey)`,
      helpers: [POINT_OF],
    });
    const secret = term({
      ...shared,
      args: [sender, publicKey],
      run: (pair, peer) => root.ecdh(pair.privateKey, peer),
      js: (pair, peer) => `ecdh(${pair}.privateKey, ${peer})`,
      go: (pair, peer) => `sharedSecret(${pair}, pointOf(${peer}))`,
    });
    return [point, secret];
  };
  const read: Agreement['read'] = (point) =>
    term({
      ...shared,
      args: [privateKey, point],
      run: (own, peer) => root.ecdh(own, root.importEcPublicKey(peer, { curve })),
      js: (own, peer) => `ecdh(${own}, importEcPublicKey(${peer}, { curve: ${jsQuoted(curve)} }))`,
      go: (own, peer) => `sharedSecret(${own}, ${peer})`,
    });
  return { says: `ECDH on ${curve}`, size: POINT_SIZES[curve], firstBytes: [4], read, write };
}
