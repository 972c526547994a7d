// One program that loads the ESM and the CommonJS build, and passes errors, hashes and keys between them.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const builds = [];
for (const load of [(path) => import(path), createRequire(import.meta.url)]) {
  const [root, bcrypt, aldelo] = await Promise.all(
    ['', '/go/bcrypt', '/go/aldelo'].map((path) => load(`cryptoparity${path}`)),
  );
  builds.push({ root, bcrypt, aldelo });
}
assert.notEqual(builds[0].root.CryptoParityError, builds[1].root.CryptoParityError);

for (const first of builds) {
  const { privateKey } = first.root.generateRsaKeyPair();
  for (const second of builds) {
    const damaged = () => first.aldelo.PasswordVerify('p', 'junk');
    assert.throws(damaged, second.bcrypt.ErrHashTooShort);
    assert.throws(damaged, second.root.CryptoParityError);
    assert.throws(damaged, (error) => !(error instanceof second.bcrypt.ErrPasswordTooLong));
    assert.ok(first.root.rsaVerify(privateKey, 'm', second.root.rsaSign(privateKey, 'm', { hash: first.root.sha256 })));
  }
}
console.log('ok');
