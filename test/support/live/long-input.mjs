// Input long enough for kernels, node:crypto and the platform's codecs, which differ between runtimes.
import { hex } from '../vectors.mjs';
import { assertSame, long, salt, thrownCode } from './inputs.mjs';

const HASHES = 'md5 sha1 sha256 sha384 sha512 sha3_224 sha3_512 ripemd160 sm3 blake2b blake2s'.split(' ');
const WINDOW_LENGTHS = [...Array.from({ length: 51 }, (_, i) => 16384 - 33 + i), long.length];

export function longInputChecks(root) {
  // Each expected value is the SHA-256 of the same outputs from node:crypto and Buffer.
  const digestOf = (outputs) => root.sha256(outputs.map(hex).join());
  return {
    'hashes and HMAC of long input'() {
      const outputs = HASHES.flatMap((name) => [root[name](long), root.hmac(root[name], long, long)]);
      assertSame(
        digestOf([...outputs, root.shake256(long, 999)]),
        '0d642ad44fc17fc6e594f6539a38eb6fffddd40ec42fca65aa2735e62005bc13',
      );
    },
    'hashes that node:crypto lacks, at once and in short pieces'() {
      for (const [hash, options] of [[root.keccak256], [root.blake2b, { key: salt }], [root.blake2s, { key: salt }]]) {
        const hasher = hash.create(options);
        for (let at = 0; at < long.length; at += 50) hasher.update(long.subarray(at, at + 50));
        assertSame(options ? hash(long, options) : hash(long), hasher.digest());
      }
    },
    'hex and base64 of long input'() {
      const url = { variant: 'rawUrl' };
      const texts = [root.toHex(long), root.toBase64(long), root.toBase64(long, url)];
      assertSame(root.sha256(texts.join()), 'e6b647f8b78574319ac4f5b11096028cd2d4f2b01189b93759bcf6927b814536');
      const readers = [root.fromHex, root.fromBase64, (text) => root.fromBase64(text, url)];
      for (const [i, read] of readers.entries()) {
        assertSame(read(texts[i]), long);
        // Platforms skip a space or a stray sign, or read only the low byte of a character.
        for (const stray of [' ', '*', 'ł']) {
          assertSame(
            thrownCode(() => read(`${texts[i].slice(0, 999)}${stray}${texts[i].slice(1000)}`)),
            'INVALID_ENCODING',
          );
        }
      }
    },
    'toUtf8 on a resizable buffer'() {
      const text = 'grüße '.repeat(50);
      const bytes = root.fromUtf8(text);
      const resizable = new Uint8Array(new ArrayBuffer(bytes.length, { maxByteLength: 4096 }));
      resizable.set(bytes);
      assertSame(root.toUtf8(resizable), text);
    },
    'ChaCha20-Poly1305 and secretbox, at every length around a window of their kernel'() {
      const key = long.slice(100, 132);
      const outputs = [
        [root.chacha20Poly1305Encrypt, root.chacha20Poly1305Decrypt, { nonce: long.slice(0, 12), aad: 'a' }],
        [root.xchacha20Poly1305Encrypt, root.xchacha20Poly1305Decrypt, { nonce: long.slice(0, 24), aad: salt }],
        [root.secretboxSeal, root.secretboxOpen, { nonce: long.slice(0, 24) }],
      ].flatMap(([seal, open, options]) =>
        WINDOW_LENGTHS.map((length) => {
          const sealed = seal(key, long.subarray(0, length), options);
          assertSame(root.sha256(open(key, sealed, options)), root.sha256(long.subarray(0, length)));
          const digest = root.sha256(sealed);
          sealed[length] ^= 1;
          assertSame(
            thrownCode(() => open(key, sealed, options)),
            'DECRYPTION_FAILED',
          );
          return digest;
        }),
      );
      // This one is from libsodium.
      assertSame(digestOf(outputs), 'cb8429406ec8bedb72ed07de401dc479f39bf0afffd746c361008f767745896c');
    },
    'AES of long input'() {
      // The counter wraps within the input.
      const iv = salt.map((_, i) => (i ? 255 : 1));
      const outputs = ['Cbc', 'Cfb', 'Ctr', 'Ofb'].map((mode) => root[`aes${mode}Encrypt`](salt, long, { iv }));
      const gcm = root.aesGcmEncrypt(salt, long, { nonce: salt.subarray(4), aad: long });
      assertSame(digestOf([...outputs, gcm]), '3591136701c6402ef81aa41645ef261fd46d0ccb77344736d0cf9e6d773c66fe');
    },
  };
}
