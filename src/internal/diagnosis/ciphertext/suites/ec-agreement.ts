// ECDH between the user's key on a Weierstrass curve and a one-time key in the message.
import * as root from '../../../../index.js';
import { goTerm, type Helper, having, INPUT, type Term, term } from '../../model/term.js';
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
  /** The user's public key, written as the one-time key is. */
  ownPoint: BytesTerm;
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

const COMPRESS: Helper = {
  go: `func compressed(key *ecdsa.PublicKey) []byte {
	return elliptic.MarshalCompressed(key.Curve, key.X, key.Y)
}`,
};

const UNCOMPRESS: Helper = {
  go: `func uncompressed(curve elliptic.Curve, point []byte) ([]byte, error) {
	x, y := elliptic.UnmarshalCompressed(curve, point)
	if x == nil {
		return nil, errors.New("the point is not on the curve")
	}
	return pointOf(&ecdsa.PublicKey{Curve: curve, X: x, Y: y}), nil
}`,
};

export function ecAgreement(holder: EcHolder, format: 'uncompressed' | 'compressed'): Agreement {
  const { curve, privateKey, publicKey } = holder;
  const isCompressed = format === 'compressed';
  const exported = (key: Term<root.EcPublicKey>): BytesTerm =>
    term({
      type: 'bytes',
      args: [key],
      run: (value) => root.exportEcPublicKey(value, { format }),
      js: (code) => `exportEcPublicKey(${code}, { format: '${format}' })`,
      go: (code) => `${isCompressed ? 'compressed' : 'pointOf'}(${code})`,
      helpers: [isCompressed ? COMPRESS : POINT_OF],
      says: 'your public key',
    });
  // Go's ECDH takes no compressed point, where that of secp256k1 does.
  const inGo = (point: BytesTerm): BytesTerm =>
    isCompressed && curve !== 'secp256k1'
      ? {
          ...having(point, {}),
          inGo: goTerm(
            { type: 'bytes', fails: true, hint: 'point', helpers: [UNCOMPRESS, POINT_OF] },
            [privateKey, point],
            (own, code) => `uncompressed(${own}.Curve, ${code})`,
          ),
        }
      : point;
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
    const half = term({
      type: 'other',
      args: [sender],
      run: (pair) => pair.publicKey,
      js: (pair) => `${pair}.publicKey`,
      go: (pair) => `&${pair}.PublicKey`,
    });
    const secret = term({
      ...shared,
      args: [sender, publicKey],
      run: (pair, peer) => root.ecdh(pair.privateKey, peer),
      js: (pair, peer) => `ecdh(${pair}.privateKey, ${peer})`,
      go: (pair, peer) => `sharedSecret(${pair}, pointOf(${peer}))`,
      helpers: [...shared.helpers, POINT_OF],
    });
    return [exported(half), secret];
  };
  const read: Agreement['read'] = (point) =>
    term({
      ...shared,
      args: [privateKey, inGo(point)],
      run: (own, peer) => root.ecdh(own, root.importEcPublicKey(peer, { curve })),
      js: (own, peer) => `ecdh(${own}, importEcPublicKey(${peer}, { curve: ${jsQuoted(curve)} }))`,
      go: (own, peer) => `sharedSecret(${own}, ${peer})`,
    });
  const [size, firstBytes] = isCompressed ? [(POINT_SIZES[curve] + 1) / 2, [2, 3]] : [POINT_SIZES[curve], [4]];
  return { says: `ECDH on ${curve}`, size, firstBytes, ownPoint: exported(publicKey), read, write };
}
