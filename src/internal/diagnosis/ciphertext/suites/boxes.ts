// Encryption to an X25519 key: NaCl's boxes, and the bare agreement. A private key cannot be told from a public one,
// so both directions take the private key that was diagnosed.

import * as root from '../../../../index.js';
import { goTerm, type Helper, having, INPUT, type Term, term } from '../../model/term.js';
import { jsCall } from '../../print/quote.js';
import { meaningsOf } from '../../search/secrets.js';
import { compared, concatenated, lengthOf, sliced, toBytes } from '../../values/bytes.js';
import { keyInGo } from '../../values/go-keys.js';
import type { Clues } from '../locate/probe.js';
import type { Agreement } from './ec-agreement.js';
import type { KeyPairCipher } from './rsa-blocks.js';

type BytesTerm = Term<Uint8Array>;

export interface X25519Holder {
  privateKey: Term<root.Data>;
  publicKey: BytesTerm;
}

const BASE_POINT = Uint8Array.from({ length: 32 }, (_, i) => (i ? 0 : 9));

export function x25519HolderOf({
  inquiry: {
    samples: [scope],
  },
}: Clues): X25519Holder | undefined {
  const parsed = { ...keyInGo('x25519PrivateKey', INPUT.key, scope.value(INPUT.key) ?? ''), name: 'private' };
  const holders = meaningsOf(scope, INPUT.key).map((meaning): X25519Holder => {
    const privateKey = { ...meaning.term, inGo: goTerm({ type: 'bytes' }, [parsed], (key) => `${key}.Bytes()`) };
    const publicKey = term({
      type: 'bytes',
      args: [privateKey],
      run: (key) => root.x25519(key, BASE_POINT),
      js: (key) => `x25519(${key}, concatBytes(Uint8Array.of(9), new Uint8Array(31)))`,
      inGo: goTerm({ type: 'bytes' }, [parsed], (key) => `${key}.PublicKey().Bytes()`),
      name: 'publicKey',
      notes: ['A sender that holds the public key alone puts it here.'],
    });
    return { privateKey, publicKey };
  });
  return holders.find(({ publicKey }) => scope.value(publicKey));
}

function oneTimeKey(): { own: BytesTerm; point: BytesTerm } {
  const sender = term({
    type: 'other',
    args: [],
    run: () => root.generateX25519KeyPair(),
    js: () => 'generateX25519KeyPair()',
    go: () => 'ecdh.X25519().GenerateKey(rand.Reader)',
    fails: true,
    isFresh: true,
    name: 'sender',
  });
  const half = (name: 'privateKey' | 'publicKey', goCall: string): BytesTerm =>
    term({
      type: 'bytes',
      args: [sender],
      run: (pair) => pair[name],
      js: (pair) => `${pair}.${name}`,
      go: (pair) => `${pair}.${goCall}`,
    });
  return { own: half('privateKey', 'Bytes()'), point: half('publicKey', 'PublicKey().Bytes()') };
}

export function x25519Agreement({ privateKey, publicKey }: X25519Holder): Agreement {
  const shared = (own: Term<root.Data>, peer: BytesTerm): BytesTerm =>
    term({
      type: 'bytes',
      args: [own, peer],
      run: root.x25519,
      js: (key, point) => `x25519(${key}, ${point})`,
      go: (key, point) => `curve25519.X25519(${key}, ${point})`,
      fails: true,
      does: 'X25519 with the one-time key',
    });
  const write: Agreement['write'] = () => {
    const { own, point } = oneTimeKey();
    return [point, shared(own, publicKey)];
  };
  return {
    says: 'X25519',
    size: 32,
    ownPoint: having(publicKey, { says: 'your public key' }),
    read: (point) => shared(privateKey, point),
    write,
  };
}

const OPEN_ANONYMOUS: Helper = {
  go: `func openAnonymous(private, public, data []byte) ([]byte, error) {
	plaintext, ok := box.OpenAnonymous(nil, data, (*[32]byte)(public), (*[32]byte)(private))
	if !ok {
		return nil, errors.New("the data did not authenticate")
	}
	return plaintext, nil
}`,
};

const BOX: Helper = {
  go: `func openBox(private, peer, data []byte) ([]byte, error) {
	if len(peer) != 32 || len(data) < 24 {
		return nil, errors.New("the public key or the data is too short")
	}
	plaintext, ok := box.Open(nil, data[24:], (*[24]byte)(data), (*[32]byte)(peer), (*[32]byte)(private))
	if !ok {
		return nil, errors.New("the data did not authenticate")
	}
	return plaintext, nil
}

func sealBox(private, peer, plaintext []byte) ([]byte, error) {
	if len(peer) != 32 {
		return nil, errors.New("the public key must be 32 bytes")
	}
	var nonce [24]byte
	rand.Read(nonce[:]) // It never fails.
	return box.Seal(nonce[:], plaintext, &nonce, (*[32]byte)(peer), (*[32]byte)(private)), nil
}`,
};

const BOX_PARTS: NonNullable<KeyPairCipher['parts']> = [['nonce', 24], ['tag', 16], ['ciphertext']];

function openBox(own: Term<root.Data>, peer: BytesTerm, data: BytesTerm, notes?: string[]): BytesTerm {
  return term({
    type: 'bytes',
    args: [own, peer, data],
    run: (recipientPrivateKey, senderPublicKey, bytes) => root.boxOpen(bytes, { senderPublicKey, recipientPrivateKey }),
    js: (key, point, bytes) => `boxOpen(${bytes}, { senderPublicKey: ${point}, recipientPrivateKey: ${key} })`,
    go: (key, point, bytes) => `openBox(${key}, ${point}, ${bytes})`,
    fails: true,
    helpers: [BOX],
    notes,
  });
}

function sealBox(own: Term<root.Data>, peer: BytesTerm, plain: BytesTerm): BytesTerm {
  return term({
    type: 'bytes',
    args: [own, peer, plain],
    run: (senderPrivateKey, recipientPublicKey, bytes) => root.boxSeal(bytes, { recipientPublicKey, senderPrivateKey }),
    js: (key, point, bytes) => `boxSeal(${bytes}, { recipientPublicKey: ${point}, senderPrivateKey: ${key} })`,
    go: (key, point, bytes) => `sealBox(${key}, ${point}, ${bytes})`,
    fails: true,
    helpers: [BOX],
    hint: 'sealed',
  });
}

function anonymousBox({ privateKey, publicKey }: X25519Holder): KeyPairCipher {
  const open = (data: BytesTerm): BytesTerm =>
    term({
      type: 'bytes',
      args: [privateKey, data],
      run: root.boxOpenAnonymous,
      js: (key, bytes) => `boxOpenAnonymous(${key}, ${bytes})`,
      inGo: goTerm(
        { type: 'bytes', fails: true, helpers: [OPEN_ANONYMOUS] },
        [privateKey, { ...publicKey, notes: [] }, data],
        (...codes) => `openAnonymous(${codes.join(', ')})`,
      ),
      notes: ['Nothing shows who sealed this.'],
    });
  const seal = (plain: BytesTerm): BytesTerm =>
    term({
      type: 'bytes',
      args: [publicKey, plain],
      run: (key, bytes) => root.boxSealAnonymous(key, bytes),
      js: (key, bytes) => `boxSealAnonymous(${key}, ${bytes})`,
      go: (key, bytes) => `box.SealAnonymous(nil, ${bytes}, (*[32]byte)(${key}), rand.Reader)`,
      fails: true,
    });
  return {
    says: 'NaCl anonymous box',
    open,
    seal,
    isAuthenticated: true,
    parts: [['one-time key', 32], ['tag', 16], ['ciphertext']],
  };
}

function boxBehindKey({ privateKey, publicKey }: X25519Holder): KeyPairCipher {
  const open = (data: BytesTerm): BytesTerm => {
    const guards = [{ failsIf: compared(lengthOf(data), '<', 32), message: 'the data is too short' }];
    const notes = ["The sender's key comes with the data: compare it with one that you trust."];
    return openBox(privateKey, sliced(data, 0, 32, guards), sliced(data, 32, undefined, guards), notes);
  };
  const seal = (plain: BytesTerm): BytesTerm => {
    const { own, point } = oneTimeKey();
    return concatenated([point, sealBox(own, publicKey, plain)]);
  };
  return {
    says: "NaCl box, behind the sender's public key and the nonce",
    open,
    seal,
    isAuthenticated: true,
    parts: [['public key', 32], ...BOX_PARTS],
  };
}

const SEAL_WITH_NONCE: Helper = {
  go: `func sealWithNonce(private, peer, nonce, plaintext []byte) ([]byte, error) {
	if len(peer) != 32 || len(nonce) != 24 {
		return nil, errors.New("the public key must be 32 bytes, and the nonce 24")
	}
	return box.Seal(nil, plaintext, (*[24]byte)(nonce), (*[32]byte)(peer), (*[32]byte)(private)), nil
}`,
};

function boxWithNonceApart({ privateKey }: X25519Holder, peer: BytesTerm, nonce: BytesTerm): KeyPairCipher {
  const seal = (plain: BytesTerm): BytesTerm =>
    term({
      type: 'bytes',
      args: [privateKey, peer, nonce, plain],
      run: (senderPrivateKey, recipientPublicKey, given, bytes) =>
        root.boxSeal(bytes, { recipientPublicKey, senderPrivateKey, nonce: given, noncePosition: 'none' }),
      js: (key, point, given, bytes) =>
        jsCall('boxSeal', [bytes], {
          recipientPublicKey: point,
          senderPrivateKey: key,
          nonce: given,
          noncePosition: "'none'",
        }),
      go: (...codes) => `sealWithNonce(${codes.join(', ')})`,
      fails: true,
      helpers: [SEAL_WITH_NONCE],
      hint: 'sealed',
    });
  return {
    says: `NaCl box with ${peer.says} as the other side's public key, and ${nonce.says} as the nonce`,
    open: (data) => openBox(privateKey, peer, concatenated([nonce, data])),
    seal,
    isAuthenticated: true,
    parts: BOX_PARTS.slice(1),
  };
}

/** The context or the source may hold the other side's public key. */
export function boxCiphers(holder: X25519Holder, { context, source, nonces }: Clues): KeyPairCipher[] {
  const hints = [...context, ...source];
  const given = nonces
    .givenOf(24)
    .flatMap(({ term: nonce, isFixed }) => (nonce && !isFixed ? having(toBytes(nonce), { name: 'nonce' }) : []));
  const peers = hints.filter(({ value }) => typeof value !== 'string' && value.length === 32).slice(0, 4);
  const between = peers.map(
    ({ term: peer }): KeyPairCipher => ({
      says: `NaCl box with ${peer.says} as the other side's public key, nonce first`,
      open: (data) => openBox(holder.privateKey, toBytes(peer), data),
      seal: (plain) => sealBox(holder.privateKey, toBytes(peer), plain),
      isAuthenticated: true,
      parts: BOX_PARTS,
    }),
  );
  const apart = peers.flatMap(({ term: peer }) =>
    given.slice(0, 3).map((nonce) => boxWithNonceApart(holder, toBytes(peer), nonce)),
  );
  return [anonymousBox(holder), boxBehindKey(holder), ...between, ...apart];
}
