// The twins of CBC, CTR, Ed25519 and X25519 beside their synchronous functions. The calls of a check all overlap.
import { hex, unhex } from '../vectors.mjs';
import { assertSame, long } from './inputs.mjs';

const slice = (start, length) => long.slice(start, start + length);
const flip = (bytes, place) => bytes.map((byte, i) => (i === place ? byte ^ 1 : byte));
const joined = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]));

const nearPrime = (lowByte) => `${lowByte}${'ff'.repeat(30)}7f`;
const withEitherTopBit = (text) => [0, 0x80].map((top) => unhex(text).map((byte, i) => (i === 31 ? byte | top : byte)));

/** Every encoding of an X25519 point of low order. */
export const LOW_ORDER_POINTS = [
  '00'.repeat(32),
  `01${'00'.repeat(31)}`,
  'e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800',
  '5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157',
  ...['ec', 'ed', 'ee'].map(nearPrime),
].flatMap(withEitherTopBit);
const UNREDUCED_POINTS = ['ef', 'f6', 'ff'].map(nearPrime).flatMap(withEitherTopBit);

/** A copy of the arguments, and the arrays in it. */
function copyOf(args) {
  const arrays = [];
  function copy(value) {
    if (value instanceof Uint8Array) return arrays[arrays.push(value.slice()) - 1];
    const isOptions = value?.constructor === Object && !Object.isFrozen(value);
    return isOptions ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copy(field)])) : value;
  }
  return [args.map(copy), arrays];
}

function outcomeOf(action) {
  const describe = (result) => (result instanceof Uint8Array ? `${result.buffer.byteLength} ${hex(result)}` : result);
  return (async () => action())().then(describe, ({ code, message }) => `${code}: ${message}`);
}

export function webTwinChecks(root) {
  /** Each twin's arguments are overwritten as soon as it returns. */
  async function assertTwins(calls) {
    const pending = calls.map(([name, ...args]) => {
      const [copies, arrays] = copyOf(args);
      const outcome = outcomeOf(() => root[`${name}Async`](...copies));
      for (const array of arrays) array.fill(1);
      return outcome;
    });
    for (const [i, [name, ...args]] of calls.entries()) {
      assertSame(`${name} ${i}: ${await pending[i]}`, `${name} ${i}: ${await outcomeOf(() => root[name](...args))}`);
    }
  }

  /** The encryption, then the decryption of its result: whole, cut short, and changed near its end. */
  function bothWays(mode, key, plaintext, options) {
    const encrypting = [`aes${mode}Encrypt`, key, plaintext, options];
    if (options.padding === 'none' && plaintext.length % 16) return [encrypting];
    const sealed = root[encrypting[0]](key, plaintext, options);
    const tries = [sealed, sealed.subarray(0, -1), flip(sealed, sealed.length - 17), flip(sealed, sealed.length - 34)];
    return [encrypting, ...tries.map((ciphertext) => [`aes${mode}Decrypt`, key, ciphertext, options])];
  }

  const positions = ['start', 'end', 'none'].map((ivPosition) => ({ iv: slice(50, 16), ivPosition }));
  const key = slice(7, 32);
  const seed = slice(40, 32);
  const edKey = () => root.importEd25519PrivateKey(seed);
  const goKey = () => root.exportEd25519PrivateKey(seed, { format: 'raw' });

  return {
    'CBC twins, with every padding and place of the IV'() {
      const texts = [slice(0, 0), slice(1, 2048), slice(1, 2051), joined(slice(1, 2040), new Uint8Array(24))];
      return assertTwins(
        positions.flatMap((position) =>
          ['pkcs7', 'zero', 'none'].flatMap((padding) =>
            texts.flatMap((text) => bothWays('Cbc', key, text, { ...position, padding })),
          ),
        ),
      );
    },
    'CTR twins, with a counter that carries through 32, 64 and 128 bits'() {
      const ivs = [0, 4, 8, 12].flatMap((kept) =>
        [0, 255].map((byte) =>
          slice(50, 16)
            .fill(byte, kept)
            .fill(byte && 250, 15),
        ),
      );
      return assertTwins(
        positions.flatMap((position) => ivs.flatMap((iv) => bothWays('Ctr', key, slice(1, 2051), { ...position, iv }))),
      );
    },
    'CBC and CTR twins, with each size of key and with bad input'() {
      const salted = joined(root.fromUtf8('Salted__'), slice(0, 3001));
      return assertTwins(
        ['Cbc', 'Ctr'].flatMap((mode) => [
          ...[16, 24].flatMap((size) => bothWays(mode, slice(7, size), slice(1, 3000), positions[0])),
          [`aes${mode}Encrypt`, key, 'text '.repeat(500), { random: (length) => slice(9, length) }],
          [`aes${mode}Encrypt`, slice(7, 33), salted],
          [`aes${mode}Encrypt`, key, salted, { ivPosition: 'none' }],
          [`aes${mode}Encrypt`, key, salted, { nonce: key }],
          [`aes${mode}Decrypt`, key, salted],
          [`aes${mode}Decrypt`, key, salted, positions[0]],
          [`aes${mode}Decrypt`, key, slice(0, 15)],
          [`aes${mode}Decrypt`, key, 'U2FsdGVkX1'],
        ]),
      );
    },
    'Ed25519 twins, with each form of key'() {
      const [imported, whole] = [edKey(), goKey()];
      const forms = [seed, whole, hex(whole), imported, root.exportEd25519PrivateKey(seed), imported.publicKey];
      const damaged = [flip(whole, 0), flip(whole, 63), whole.subarray(1)];
      const signature = root.ed25519Sign(seed, long);
      return assertTwins([
        ...[...forms, ...damaged].flatMap((form) => ['', long].map((message) => ['ed25519Sign', form, message])),
        ...[whole.subarray(32), imported.publicKey, flip(whole.subarray(32), 0)].flatMap((form) =>
          [signature, flip(signature, 0), flip(signature, 40), signature.subarray(1), hex(signature)].map((claimed) => [
            'ed25519Verify',
            form,
            long,
            claimed,
          ]),
        ),
        ['ed25519Verify', imported, '', root.ed25519Sign(seed, '')],
        ['ed25519Sign', seed, '\ud800'],
        ['ed25519Verify', imported, '\ud800', root.ed25519Sign(seed, '\ufffd')],
      ]);
    },
    async 'ed25519SignAsync sees each change to an array that it has signed with'() {
      const whole = goKey();
      for (const array of [whole, whole.subarray(0, 32)]) {
        for (const place of [undefined, undefined, 63, 63, 0, 0]) {
          if (place < array.length) array[place] ^= 1;
          assertSame(
            await outcomeOf(() => root.ed25519SignAsync(array, 'a')),
            await outcomeOf(() => root.ed25519Sign(array, 'a')),
          );
        }
      }
    },
    'X25519 twin, also on points of low order and unreduced ones'() {
      const points = [slice(90, 32), hex(slice(200, 32)), slice(90, 31), ...LOW_ORDER_POINTS, ...UNREDUCED_POINTS];
      const scalars = [new Uint8Array(32), new Uint8Array(32).fill(255), hex(key), slice(0, 33)];
      return assertTwins([
        ...points.map((point) => ['x25519', key, point]),
        ...scalars.map((scalar) => ['x25519', scalar, points[0]]),
      ]);
    },
    async 'these twins reject with the reason of their signal'() {
      const sealed = root.aesCbcEncrypt(key, long);
      for (const [name, ...args] of [
        ...['CbcEncrypt', 'CbcDecrypt', 'CtrEncrypt', 'CtrDecrypt'].map((job) => [`aes${job}`, key, sealed]),
        ['ed25519Sign', seed, 'a'],
        ['ed25519Verify', edKey(), 'a', root.ed25519Sign(seed, 'a')],
        ['x25519', key, seed],
      ]) {
        const controller = new AbortController();
        const call = () => root[`${name}Async`](...args, { signal: controller.signal }).catch((reason) => reason);
        const begun = call();
        controller.abort('stop');
        assertSame(await Promise.all([begun, call()]), 'stop,stop');
      }
    },
  };
}
