// Run under a capped heap: each call must be refused before it allocates what it asks for.
import assert from 'node:assert/strict';
import * as root from 'cryptoparity';
import * as argon2 from 'cryptoparity/go/argon2';
import * as doraemon from 'cryptoparity/go/doraemon';
import * as scrypt from 'cryptoparity/go/scrypt';

const phc = (costs) => `$argon2id$v=19$${costs}$c2FsdHNhbHQ$ZGlnZXN0ZGlnZXN0`;
const modulus = (bytes) => ({ kty: 'RSA', n: Buffer.alloc(bytes, 255).toString('base64url'), e: 'AQAB' });
const nested = (depth) => (depth ? Uint8Array.of(0x30, 2 * depth - 2, ...nested(depth - 1)) : []);
const wide = Buffer.concat([Buffer.from('30830f4240', 'hex'), Buffer.alloc(1_000_000, '3000', 'hex')]);
// Never written to, so it takes no memory.
const huge = new Uint8Array(2 ** 29);

const REFUSED = {
  LIMIT_EXCEEDED: [
    () => root.argon2id('p', 'saltsalt', { time: 1, memoryKiB: 2 ** 21 + 1, threads: 1 }),
    () => root.argon2iAsync('p', 'saltsalt', { time: 1, memoryKiB: 2 ** 40, threads: 1 }),
    () => argon2.IDKey('p', 'saltsalt', 1, 2 ** 32 - 1, 1, 32),
    () => argon2.IDKey('p', 'saltsalt', 1, 8, 1, 2 ** 32 - 1),
    () => root.scrypt('p', 's', { N: 2 ** 22, r: 8, p: 1 }),
    () => root.scryptAsync('p', 's', { N: 2 ** 50, r: 1, p: 1 }),
    () => scrypt.Key('p', 's', 2, 1, 2 ** 29, 32),
    () => root.verifyPassword('p', phc('m=1048577,t=1,p=1')),
    () => root.verifyPassword('p', phc('m=8,t=65,p=1')),
    () => root.verifyPassword('p', phc('m=4194304,t=1,p=1'), { limits: { memoryKiB: 2 ** 30 } }),
    () => root.bcryptVerify('p', `$2a$19$${'a'.repeat(53)}`),
    () => root.importRsaPublicKey(modulus(2049)),
    () => root.importRsaPublicKey(modulus(700_000)),
    () => root.generateRsaKeyPair({ bits: 16385 }),
    () => doraemon.GenerateRSAKey(2 ** 30),
    () => root.importRsaPrivateKey('A'.repeat(2 ** 20 + 1)),
    () => root.sm2Encrypt(huge, 'm'),
    () => root.importRsaPublicKey(nested(33)),
    () => root.shake256('', 2 ** 29),
    () => root.blake2xb('', 2 ** 31),
    () => root.pbkdf2('p', 's', { iterations: 1, length: 2 ** 40 }),
    () => root.randomBytes(2 ** 40),
    () => root.toHex(huge),
    () => root.toBase64(huge),
    () => root.toUtf8(huge),
    () => root.sealEnvelope(huge, {}),
    () => root.createCommitment(huge),
    () => root.splitSecret(huge.subarray(2 ** 28), 255),
  ],
  INVALID_KEY: [
    () => root.importRsaPublicKey(modulus(127)),
    () => root.importRsaPublicKey(nested(32)),
    () => root.importRsaPublicKey(wide),
  ],
};

const idle = process.memoryUsage.rss();
for (const [code, actions] of Object.entries(REFUSED)) {
  for (const action of actions) await assert.rejects(async () => action(), { code }, String(action));
}
assert.ok(process.resourceUsage().maxRSS * 1024 - idle < 2 ** 27, 'memory was allocated for a refused call');
assert.deepEqual(
  [128, 2048].map((bytes) => root.importRsaPublicKey(modulus(bytes)).bits),
  [1024, 16384],
);
console.log('ok');
