// What every cipher does with secrets: it wipes its copies, and explains a wrong key from its length alone.
// @module-tag engines
import nodeCrypto from 'node:crypto';
import { xsalsa20 } from '@noble/ciphers/salsa.js';
import * as root from 'cryptoparity';
import * as doraemon from 'cryptoparity/go/doraemon';
import { describe, expect, test, vi } from 'vitest';
import { concat, counting, detached, drain, pipe } from '../../support/ciphers.js';
import { engine } from '../../support/engine.js';
import { errorOf, expectCode, filled, flipped, hex, unhex, utf8 } from '../../support/helpers.js';
import { sodium } from '../../support/sodium.js';

// Records what each array held when this package wiped it.
const wiped = vi.hoisted(() => []);
vi.mock('../../../src/internal/base/bytes.js', async (importOriginal) => {
  const bytes = await importOriginal();
  const record = (...secrets) => wiped.push(...secrets.map((secret) => Buffer.from(secret)));
  return {
    ...bytes,
    wipe(...secrets) {
      record(...secrets);
      bytes.wipe(...secrets);
    },
    extract(buffer, ...range) {
      record(buffer);
      return bytes.extract(buffer, ...range);
    },
  };
});

const key = counting(32);
const secret = utf8('the plaintext, which is secret');

/** `action` must wipe an array that starts with each of `secrets`. */
async function expectWiped(secrets, action) {
  wiped.length = 0;
  await action();
  const starts = secrets.map((each) => wiped.some((array) => array.subarray(0, each.length).equals(each)));
  expect(starts).toEqual(secrets.map(() => true));
}

describe('wipes', () => {
  test('the padded plaintext, whether or not its padding is right', async () => {
    const [ecb, cbc] = [
      root.aesEcbEncrypt(key, secret),
      root.aesCbcEncrypt(key, concat(secret, filled(2)), { padding: 'none' }),
    ];
    await expectWiped([secret], () => root.aesEcbEncrypt(key, secret));
    await expectWiped([secret], () => root.aesEcbDecrypt(key, ecb));
    await expectWiped([secret], () => root.aesEcbDecrypt(key, ecb, { padding: 'zero' }));
    await expectWiped([secret], () => errorOf(() => root.aesCbcDecrypt(key, cbc)));
  });

  test.runIf(engine === 'native').each(['aesGcm', 'chacha20Poly1305'])(
    'what %s decrypted under a wrong tag',
    (name) => {
      const sealed = flipped(root[`${name}Encrypt`](key, concat(secret, filled(2000))), -1);
      return expectWiped([secret], () => errorOf(() => root[`${name}Decrypt`](key, sealed)));
    },
  );

  test('the key stream that GHASH borrows, and the right tag for forged data', async () => {
    const options = { tagLength: 12 };
    const sealed = root.aesGcmEncrypt(key, secret, options);
    const mask = root.aesGcmEncrypt(key, '', { nonce: filled(12, 0), noncePosition: 'none' });
    await expectWiped([mask], () => errorOf(() => root.aesGcmDecrypt(key, flipped(sealed, -1), options)));
    expect(wiped.map(hex)).toContain(hex(sealed.subarray(-12)));
  });

  test("XChaCha's subkey", () => {
    const subkey = sodium.crypto_core_hchacha20(filled(16), key, null);
    return expectWiped([key, subkey], () => root.xchacha20Poly1305Encrypt(key, filled(2000), { random: filled }));
  });

  test("a box's ephemeral key, shared secret, key and working memory", async () => {
    const { privateKey, publicKey } = root.generateX25519KeyPair();
    const shared = [root.x25519(key, publicKey), sodium.crypto_box_beforenm(publicKey, key)];
    const sealed = root.boxSealAnonymous(publicKey, secret, { random: () => key });
    await expectWiped([key, ...shared], () => root.boxSealAnonymous(publicKey, secret, { random: () => key }));
    await expectWiped([secret, ...shared], () => root.boxOpenAnonymous(privateKey, sealed));
  });

  test.runIf(engine === 'wasm')('the PKCS#8 in which WebCrypto gets a key of X25519 or Ed25519', async () => {
    const pkcs8 = (id) => concat(unhex(`302e020100300506032b65${id}04220420`), key);
    await expectWiped([pkcs8('6e')], () => root.x25519Async(key, filled(32)));
    await expectWiped([pkcs8('70')], () => root.ed25519SignAsync(key, secret));
  });

  test.runIf(engine !== 'portable')(
    "secretbox's subkey, Poly1305's key, and the right tag for forged data",
    async () => {
      const [nonce, long] = [filled(24), filled(2000)];
      const sealed = root.secretboxSeal(key, long, { nonce });
      const subkey = sodium.crypto_core_hsalsa20(filled(16), key, null);
      const tagKey = xsalsa20(key, nonce, filled(32, 0));
      const forged = flipped(sealed, 24);
      await expectWiped([subkey, tagKey, sealed.subarray(24, 40)], () =>
        errorOf(() => root.secretboxOpen(key, forged)),
      );
    },
  );

  test('the key and IV that come from a password', () => {
    const material = nodeCrypto.pbkdf2Sync('password', filled(8), 2, 48, 'sha256');
    return expectWiped([material], () => root.opensslEncrypt('password', secret, { iterations: 2, random: filled }));
  });

  describe('an AES stream', () => {
    const create = () => root.createAesStream(key, { mode: 'ctr', iv: filled(16) });

    test('its copy of the key, at once if node:crypto has taken it and else at any end', async () => {
      if (engine === 'native') return expectWiped([key], create);
      await expectWiped([key], () => pipe([secret], create()));
      await expectWiped([key], () => drain([secret, 'not bytes'], create()));
      await expectWiped([key], () => create().readable.cancel());
    });

    test.runIf(engine !== 'native')('the part of a block that it carries from one piece to the next', async () => {
      const [first, second] = [secret.subarray(0, 9), filled(12)];
      const lastPart = second.subarray(7);
      await expectWiped([first, concat(first, second), lastPart], () => pipe([first, second], create()));
      expect(wiped.map(hex)).toEqual(expect.arrayContaining([hex(first), hex(lastPart)]));
      const sealed = await pipe([first, second], create());
      await expectWiped([concat(first, second)], () => pipe([sealed.subarray(0, 9), sealed.subarray(9)], create()));
    });
  });

  test('the plaintext of DARE that is not returned', async () => {
    const data = root.dareEncrypt(key, concat(secret, filled(140_000)));
    const damaged = flipped(data, 70_000);
    await expectWiped([secret], () => root.dareDecrypt(key, data));
    await expectWiped([concat(secret, filled(65536 - secret.length), filled(9, 0))], () =>
      errorOf(() => root.dareDecrypt(key, damaged)),
    );
    await expectWiped([secret, key], () => drain([damaged], root.createDareDecryptStream(key)));
  });

  test("a DARE stream's key and buffers when it ends, fails or is cancelled", async () => {
    await expectWiped([secret, key], () => pipe([secret], root.createDareEncryptStream(key)));
    await expectWiped([secret, key], () => drain([secret, 'not bytes'], root.createDareEncryptStream(key)));
    await expectWiped([key], () => root.createDareEncryptStream(key).readable.cancel());
  });
});

const names = Object.keys(root).filter((name) => /^(aes|x?chacha|secretbox|dare|createDare|createAes)/.test(name));
const KEYED = [
  ...names.map((name) => [
    name,
    (anyKey, data) => root[name](anyKey, name === 'createAesStream' ? { mode: 'ctr', iv: filled(16) } : data),
  ]),
  ['doraemon.NewAESGCM', (anyKey, data) => doraemon.NewAESGCM(anyKey).Encrypt(data)],
  ['doraemon.NewAESCBC', (anyKey, data) => doraemon.NewAESCBC(anyKey).Decrypt(data)],
];

describe.each(KEYED)('%s', (name, use) => {
  const failure = async (...args) => use(...args);
  const refusal = (...args) => failure(...args).then(expect.unreachable, ({ code, message }) => `${code}: ${message}`);

  test('names a newline after the key, from its length alone', async () => {
    for (const size of /aes/i.test(name) ? [16, 24, 32] : [32]) {
      for (const newline of ['\n', '\r\n']) {
        const message = await refusal(concat(filled(size), utf8(newline)), filled(48));
        expect(message).toMatch(/^INVALID_KEY: .* probably ends in a newline/);
        expect(await refusal(filled(size + newline.length), filled(48))).toBe(message);
      }
    }
    expect(await refusal(utf8(`${hex(key)}\n`), filled(48))).toMatch(/newline.*fromHex/);
    expect(await refusal(filled(20), filled(48))).not.toMatch(/newline/);
  });

  test('refuses a detached buffer', async () => {
    expect(await refusal(detached(32), filled(48))).toMatch(/^INVALID_ARGUMENT: .*detached/);
    if (!name.startsWith('create')) expect(await refusal(key, detached(48))).toMatch(/^INVALID_ARGUMENT: .*detached/);
  });
});

test('a detached buffer is no empty aad, password or chunk', async () => {
  expectCode(() => root.aesGcmEncrypt(key, '', { aad: detached(1) }), 'INVALID_ARGUMENT', /^aad is detached/);
  expectCode(() => root.cryptoJsEncrypt(detached(1), ''), 'INVALID_ARGUMENT', /^passphrase is detached/);
  expectCode(() => root.opensslEncrypt(detached(1), ''), 'INVALID_ARGUMENT', /^password is detached/);
  const stream = root.createAesStream(key, { mode: 'ctr', iv: filled(16) });
  await expect(pipe([detached(1)], stream)).rejects.toThrow(/^chunk is detached/);
});
