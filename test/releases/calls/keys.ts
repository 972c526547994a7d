// Keys of every family in every container, however they were saved, bundled or damaged.
import { getDiffieHellman } from 'node:crypto';
import * as root from 'cryptoparity';
import * as testing from 'cryptoparity/testing';
import { filled, flipped, hex, utf8 } from '../../support/helpers.js';
import { alice } from '../../support/keys.js';
import { derOf, pemOf, SAVED_AS, tlv, utf16 } from '../../support/saved-forms.js';
import { storedPoints } from '../../support/stored-points.js';

const random = (length) => filled(length);
const x25519Peer = root.generateX25519KeyPair({ random }).publicKey;
const sm2 = testing.seededSm2KeyPair('releases');
const sm2Sealed = root.sm2Encrypt(sm2.publicKey, 'm', { random });

/** For each family, a call that shows which private key was read, and one for the public key. */
const READERS = {
  RSA: [(api, key) => api.exportRsaPrivateKey(key), (api, key) => api.exportRsaPublicKey(key)],
  SM2: [(api, key) => api.sm2Decrypt(key, sm2Sealed), (api, key) => api.sm2Encrypt(key, 'm', { random })],
  EC: [
    (api, key, curve) => api.exportEcPrivateKey(api.importEcPrivateKey(key, { curve })),
    (api, key, curve) => api.exportEcPublicKey(api.importEcPublicKey(key, { curve })),
  ],
  Ed25519: [(api, key) => api.exportEd25519PrivateKey(key), (api, key) => api.exportEd25519PublicKey(key)],
  X25519: [(api, key) => api.x25519(key, x25519Peer), (api, key) => api.x25519(filled(32), key)],
};

function* reads(kind, label, key) {
  const [family, curve] = kind.split(' ');
  for (const [i, wanted] of ['private', 'public'].entries()) {
    yield [`${kind} ${wanted} key from ${label}`, (packages) => READERS[family][i](packages.root, key, curve)];
  }
}

const SM2_ID = tlv(6, '2a811ccf5501822d');
const P256_ID = tlv(6, '2a8648ce3d030107');
const ecAlgorithm = (curve) => tlv(0x30, tlv(6, '2a8648ce3d0201'), curve);
const sec1 = (scalar, curve, point, unusedBits = '00') =>
  tlv(0x30, '020101', tlv(4, scalar), curve ? tlv(0xa0, curve) : '', point ? tlv(0xa1, tlv(3, unusedBits, point)) : '');
const pkcs8 = (algorithm, key) => tlv(0x30, '020100', algorithm, tlv(4, key));
const spki = (algorithm, point) => tlv(0x30, algorithm, tlv(3, '00', point));

const tls = testing.seededCertificate('releases');
const ed25519 = testing.seededEd25519KeyPair('releases').privateKey;
const EC_KEYS = ['P-256', 'P-384', 'P-521', 'secp256k1'].map((curve) => [
  `EC ${curve}`,
  testing.seededEcKeyPair('releases', { curve }).privateKey,
]);
const modulus = Buffer.from(root.exportRsaPublicKey(alice.pem, { format: 'jwk' }).n, 'base64');
const integers = (first, second) => tlv(0x30, tlv(2, '00', first), tlv(2, second));

const CONTAINERS = {
  RSA: {
    'PKCS#1': alice.pem,
    'PKCS#8': root.exportRsaPrivateKey(alice.pem),
    SPKI: alice.publicPem,
    'public PKCS#1': root.exportRsaPublicKey(alice.pem, { format: 'pkcs1' }),
    'e = 3': pemOf('PUBLIC KEY', integers(modulus, '03')),
    'a certificate': tls.cert,
  },
  SM2: {
    'SEC 1': pemOf('EC PRIVATE KEY', sec1(sm2.privateKey, SM2_ID, sm2.publicKey)),
    'PKCS#8': pemOf('PRIVATE KEY', pkcs8(ecAlgorithm(SM2_ID), sec1(sm2.privateKey, SM2_ID, sm2.publicKey))),
    SPKI: pemOf('PUBLIC KEY', spki(ecAlgorithm(SM2_ID), sm2.publicKey)),
  },
  ...Object.fromEntries(
    EC_KEYS.map(([kind, key]) => [
      kind,
      {
        'SEC 1': root.exportEcPrivateKey(key, { format: 'sec1' }),
        'PKCS#8': root.exportEcPrivateKey(key),
        SPKI: root.exportEcPublicKey(key),
      },
    ]),
  ),
  Ed25519: { 'PKCS#8': root.exportEd25519PrivateKey(ed25519), SPKI: root.exportEd25519PublicKey(ed25519) },
  X25519: {
    'PKCS#8': pemOf('PRIVATE KEY', pkcs8('300506032b656e', tlv(4, sm2.privateKey))),
    SPKI: pemOf('PUBLIC KEY', spki('300506032b656e', x25519Peer)),
  },
};

const relabelled = (label) => (pem) => pem.replace(/(BEGIN|END) [^-]+/g, `$1 ${label}`);
const FORMS = {
  ...SAVED_AS,
  'the label EC PARAMETERS': relabelled('EC PARAMETERS'),
  'the label DH PARAMETERS': relabelled('DH PARAMETERS'),
  'a last line that is short of dashes': (pem) => pem.slice(0, -3),
};

export function* savedKeys() {
  for (const [kind, containers] of Object.entries(CONTAINERS)) {
    for (const [container, pem] of Object.entries(containers)) {
      for (const [form, save] of Object.entries(FORMS)) yield* reads(kind, `${container}, saved as ${form}`, save(pem));
    }
  }
  const jwks = [
    ['RSA', root.exportRsaPrivateKey(alice.pem, { format: 'jwk' })],
    ['Ed25519', root.exportEd25519PrivateKey(ed25519, { format: 'jwk' })],
    ...EC_KEYS.map(([kind, key]) => [kind, root.exportEcPrivateKey(key, { format: 'jwk' })]),
  ];
  for (const [kind, jwk] of jwks) {
    const text = JSON.stringify(jwk, null, 1);
    const forms = [jwk, text, utf16(text), JSON.stringify(text), btoa(text), `// key\n${text}`, { ...jwk, d: null }];
    for (const [i, form] of forms.entries()) yield* reads(kind, `a JWK in form ${i}`, form);
    for (const name in jwk) yield* reads(kind, `a JWK with no ${name}`, { ...jwk, [name]: undefined });
  }
  for (const key of [alice.privateKey, alice.publicKey]) yield* reads('RSA', `a ${key.type} KeyObject`, key);
}

export function* bundles() {
  const issuer = testing.seededCertificate('issuer').cert;
  const dh = integers(getDiffieHellman('modp2').getPrime(), '05');
  const blocks = {
    'a private key': alice.pem,
    'a public key': alice.publicPem,
    'a certificate': tls.cert,
    'its issuer': issuer,
    'an encrypted key': alice.privateKey.export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'p',
    }),
    'an SM2 key': CONTAINERS.SM2['SEC 1'],
    'EC parameters': pemOf('EC PARAMETERS', SM2_ID),
    'DH parameters': pemOf('DH PARAMETERS', dh),
    'DH parameters under another label': pemOf('PUBLIC KEY', dh),
    'five keys with e = 3': CONTAINERS.RSA['e = 3'].repeat(5),
    'a request': pemOf('CERTIFICATE REQUEST', tlv(0x30, tlv(0x30, '0201003000', derOf(alice.publicPem)), '3000030100')),
    'the end of a private key': alice.pem.slice(1),
    'a damaged certificate': tls.cert.slice(1),
    text: 'subject=CN = localhost\n',
  };
  for (const [first, a] of Object.entries(blocks)) {
    for (const [second, b] of Object.entries(blocks)) {
      for (const kind of ['RSA', 'SM2']) yield* reads(kind, `a bundle of ${first} and ${second}`, a + b);
    }
  }
}

export function* costlyTexts() {
  // Composite, though small divisors cannot show it, as with one RSA modulus in 20.
  let number = 2n ** 4223n + 3n;
  const divisors = Array.from({ length: 2047 }, (_, i) => BigInt(2 * i + 3));
  while (divisors.some((divisor) => number % divisor <= 1n)) number += 4n;
  const large = integers(number.toString(16), '11');
  yield* reads('RSA', 'a large key with e = 17 and its label', pemOf('RSA PUBLIC KEY', large));
  yield* reads('RSA', 'a large key with e = 17 and no label', large);
  yield* reads('RSA', 'ten thousand blocks and a key', '-----BEGIN'.repeat(10_000) + alice.publicPem);
}

export function* pointsInPrivateKeys() {
  const p256 = EC_KEYS[0][1];
  const pairs = [
    ['SM2', SM2_ID, P256_ID, sm2.privateKey, sm2.publicKey],
    [
      'EC P-256',
      P256_ID,
      SM2_ID,
      root.exportEcPrivateKey(p256, { format: 'raw' }),
      derOf(CONTAINERS['EC P-256'].SPKI).subarray(-65),
    ],
  ];
  for (const [kind, id, otherId, scalar, point] of pairs) {
    const wrapped = (inner) => pkcs8(ecAlgorithm(id), inner);
    const points = {
      ...storedPoints(kind.split(' ').at(-1), point),
      'left out': undefined,
      damaged: flipped(point, 9),
    };
    for (const [name, stored] of Object.entries(points)) {
      yield* reads(kind, `SEC 1 whose point is ${name}`, sec1(scalar, id, stored));
      yield* reads(kind, `PKCS#8 whose point is ${name}`, wrapped(sec1(scalar, undefined, stored)));
    }
    yield* reads(kind, 'PKCS#8 that names two curves', wrapped(sec1(scalar, otherId, point)));
    yield* reads(kind, 'PKCS#8 that names two curves and has no point', wrapped(sec1(scalar, otherId)));
    yield* reads(kind, 'SEC 1 whose point counts unused bits', sec1(scalar, id, point, '01'));
  }
}

export function* changedBytes() {
  for (const kind of ['RSA', 'SM2', 'EC P-256', 'Ed25519']) {
    for (const container of ['PKCS#8', 'SPKI']) {
      const der = derOf(CONTAINERS[kind][container]);
      for (let i = 0; i < Math.min(der.length, kind === 'RSA' ? 48 : 96); i++) {
        yield* reads(kind, `${container} with byte ${i} changed`, flipped(der, i));
      }
    }
  }
}

const BARE_FORMS = {
  bytes: (key) => key,
  hex,
  'a hex file': (key) => utf8(`${hex(key)}\n`),
  'hex with no leading zeros': (key) => hex(key).replace(/^0+/, ''),
  base64: (key) => Buffer.from(key).toString('base64'),
  'base64 with no padding': (key) => Buffer.from(key).toString('base64').replaceAll('=', ''),
  base64url: (key) => Buffer.from(key).toString('base64url'),
  'a base64 file from Windows': (key) => utf16(`${Buffer.from(key).toString('base64')}\n`),
};

export function* bareKeys() {
  const draw = testing.seededRandom('bare keys');
  for (const [kind, size] of [
    ['Ed25519', 32],
    ['X25519', 32],
    ['EC P-256', 32],
    ['EC P-384', 48],
    ['EC P-521', 66],
  ]) {
    const keys = {
      random: draw(size).with(0, 1),
      short: draw(size - 1),
      'like a path': draw(size).fill(0xfd, 0, 1).fill(0xff, 8, 10),
      small: new Uint8Array(size).with(-1, 9),
      counting: new Uint8Array(size).map((_, i) => i),
      ASCII: utf8('a test seed, written out in Go: 0123456789abcdefghijklmnopqrstuvwxyz').subarray(0, size),
      'short, in ASCII': filled(size - 1, 0x55),
      'a line of text': utf8(`${'a line of text, '.repeat(5).slice(0, size - 1)}\n`),
      'dead beef': Buffer.alloc(size, 'deadbeef', 'hex'),
      ...Object.fromEntries(
        [0, 1, 10, 0x20, 0x2f, 0x41, 0xaa, 0xff].map((byte) => [`all ${byte}`, filled(size, byte)]),
      ),
    };
    for (const [name, key] of Object.entries(keys)) {
      for (const [form, save] of Object.entries(BARE_FORMS)) {
        const [read] = reads(kind, `a bare key, ${name}, as ${form}`, save(key));
        yield read;
      }
    }
    const path = '/run/secrets/webhook_signing_key_of_the_billing_service_in_production_for_europe_version_2';
    yield* reads(kind, 'a path', path.slice(0, Math.ceil((4 * size) / 3)));
  }
  yield* reads('EC P-521', 'a file of other text', utf8(`${hex(sm2.privateKey)}\n`));
  for (const key of [
    sm2.privateKey,
    sm2.publicKey,
    testing.seededSm2KeyPair('releases', { format: 'gmsm' }).publicKey,
  ]) {
    for (const [form, save] of Object.entries(BARE_FORMS))
      yield* reads('SM2', `${key.length} bytes as ${form}`, save(key));
  }
}
