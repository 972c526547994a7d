// Which values go through the constant-time comparison, and which through `wipe`. base.test.ts tests those two.
import { pbkdf2Sync, privateDecrypt } from 'node:crypto';
import * as root from 'cryptoparity';
import { beforeEach, expect, test, vi } from 'vitest';
import * as bytes from '../../../src/internal/base/bytes.js';
import { portableGcmOpen, portableGcmSeal } from '../../../src/internal/cipher/gcm-portable.js';
import { filled, hex, utf8 } from '../../support/helpers.js';
import { alice, bob } from '../../support/keys.js';

vi.mock('../../../src/internal/base/bytes.js', { spy: true });

const wiped = [];

beforeEach(() => {
  wiped.length = 0;
  bytes.wipe.mockImplementation((...secrets) => {
    wiped.push(...secrets.map(hex));
    for (const secret of secrets) secret.fill(0);
  });
});

const envelope = root.sealEnvelope('m', { recipientPublicKey: bob.pem, senderPrivateKey: alice.pem });
const open = () => root.openEnvelope(envelope, { recipientPrivateKey: bob.pem });
const argon2 = root.hashPassword('p', { memoryKiB: 32 });
const bcrypt = root.bcryptHash('p', { cost: 4 });
const sm2 = root.generateSm2KeyPair();
const sm2Sealed = root.sm2Encrypt(sm2.publicKey, 'm', { encoding: 'c1c3c2' });

test.each([
  ['an Argon2 digest', Buffer.from(argon2.split('$').at(-1), 'base64'), () => root.verifyPassword('p', argon2)],
  ['a bcrypt digest', utf8(bcrypt.slice(-31)), () => root.verifyPassword('p', bcrypt)],
  ['an HMAC', filled(32), () => root.verifyHmac(root.sha256, filled(1), 'm', filled(32))],
  ["an envelope's tag", utf8(envelope.slice(-65, -1)), open],
  ["SM2's C3", sm2Sealed.slice(65, 97), () => root.sm2Decrypt(sm2.privateKey, sm2Sealed, { encoding: 'c1c3c2' })],
])('%s is compared in constant time', (_name, value, check) => {
  bytes.equalBytes.mockClear();
  check();
  expect(bytes.equalBytes.mock.calls.flat().map(hex)).toContain(hex(value));
});

test.each([
  ['a short nonce', { nonce: filled(4) }, 16],
  ['a short tag', { nonce: filled(12) }, 12],
])("GCM's tag is compared in constant time for %s, which noble does not take", (_name, { nonce }, tagLength) => {
  const call = { key: filled(16), nonce, aad: filled(0), input: utf8('m') };
  const input = bytes.join(portableGcmSeal(call, tagLength));
  bytes.equalBytes.mockClear();
  expect(portableGcmOpen({ ...call, input }, tagLength)).toEqual(utf8('m'));
  expect(bytes.equalBytes.mock.calls.flat().map(hex)).toContain(hex(input.subarray(-tagLength)));
  // The verdict is that comparison's, and no other's.
  bytes.equalBytes.mockReturnValueOnce(false);
  expect(portableGcmOpen({ ...call, input }, tagLength)).toBeUndefined();
});

test("an envelope's session key is wiped on both sides", () => {
  const sealed = root.sealEnvelope('m', { recipientPublicKey: bob.pem, senderPrivateKey: alice.pem });
  const sessionKey = hex(
    privateDecrypt({ key: bob.pem, oaepHash: 'sha256' }, Buffer.from(sealed.slice(3, 515), 'hex')),
  );
  expect(wiped.splice(0)).toContain(sessionKey);
  root.openEnvelope(sealed, { recipientPrivateKey: bob.pem });
  expect(wiped).toContain(sessionKey);
});

test('the key derived for an encrypted private key is wiped', () => {
  const der = alice.privateKey.export({ type: 'pkcs8', format: 'der', cipher: 'aes-256-cbc', passphrase: 'p' });
  // The salt is the first OCTET STRING, and OpenSSL's iterations follow it.
  const [, , salt] = /2a864886f70d01050c30..04(08|10)(\w{16,32}?)02020800/.exec(hex(der));
  root.decryptPrivateKey(der, 'p');
  expect(wiped).toContain(hex(pbkdf2Sync('p', Buffer.from(salt, 'hex'), 2048, 32, 'sha256')));
});
