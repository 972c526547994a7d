// Async twins and streams beside their synchronous functions.
import { assertSame, assertTwin, long, salt } from './inputs.mjs';

function streamOf(bytes, size) {
  let sent = 0;
  return new ReadableStream({
    pull(controller) {
      if (sent >= bytes.length) return controller.close();
      controller.enqueue(bytes.slice(sent, sent + size));
      sent += size;
    },
  });
}

async function through(transform, bytes) {
  const reader = streamOf(bytes, 1001).pipeThrough(transform).getReader();
  const output = [];
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    for (const byte of read.value) output.push(byte);
  }
  return Uint8Array.from(output);
}

const codeOf = (promise) => promise.catch((error) => error.code);
const damaged = (bytes) => bytes.map((byte, i) => (i === bytes.length - 1 ? byte ^ 1 : byte));

export function twinChecks(root) {
  const twin = (...call) => assertTwin(root, ...call);
  return {
    async 'RSA and envelopes'() {
      const { privateKey, publicKey } = await root.generateRsaKeyPairAsync();
      await twin('rsaSign', privateKey, long);
      const label = { label: 'l' };
      await twin('rsaOaepDecrypt', privateKey, await root.rsaOaepEncryptAsync(publicKey, salt, label), label);
      assertSame(await root.rsaVerifyAsync(publicKey, long, root.rsaSign(privateKey, long)), true);
      for (const saltLength of ['hash', 'max', 0]) {
        const signature = await root.rsaPssSignAsync(privateKey, long, { saltLength });
        assertSame(root.rsaPssVerify(publicKey, long, signature, { saltLength }), true);
        assertSame(await root.rsaPssVerifyAsync(publicKey, long, signature), true);
        assertSame(await root.rsaPssVerifyAsync(publicKey, long, damaged(signature), { saltLength }), false);
      }
      const parties = { recipientPublicKey: publicKey, senderPrivateKey: privateKey };
      const envelope = await root.sealEnvelopeAsync(long, parties);
      assertSame((await root.openEnvelopeAsync(envelope, { recipientPrivateKey: privateKey })).plaintext, long);
    },
    async ECDSA() {
      for (const curve of ['P-256', 'P-384', 'P-521', 'secp256k1']) {
        const { privateKey, publicKey } = root.generateEcKeyPair({ curve });
        const signature = await root.ecdsaSignAsync(privateKey, long);
        assertSame(root.ecdsaVerify(publicKey, long, signature), true);
        assertSame(await root.ecdsaVerifyAsync(publicKey, long, root.ecdsaSign(privateKey, long)), true);
        assertSame(await root.ecdsaVerifyAsync(publicKey, long, damaged(signature)), false);
      }
    },
    async 'AES-GCM, also with sizes that some platforms refuse'() {
      for (const [keyLength, nonceLength, tagLength] of [
        [32, 12, 16],
        [24, 12, 16],
        [16, 1, 12],
        [16, 200, 13],
      ]) {
        const [key, options] = [long.slice(0, keyLength), { nonceLength, tagLength, aad: 'a' }];
        await twin('aesGcmEncrypt', key, long, { ...options, nonce: long.slice(0, nonceLength) });
        const sealed = root.aesGcmEncrypt(key, long, options);
        assertSame(await root.aesGcmDecryptAsync(key, sealed, options), long);
        assertSame(await codeOf(root.aesGcmDecryptAsync(key, damaged(sealed), options)), 'DECRYPTION_FAILED');
      }
    },
    async 'DARE streams equal one call'() {
      const key = long.slice(0, 32);
      for (const cipher of ['aes-gcm', 'chacha20-poly1305']) {
        assertSame(root.dareDecrypt(key, await through(root.createDareEncryptStream(key, { cipher }), long)), long);
        const sealed = root.dareEncrypt(key, long, { cipher });
        assertSame(await through(root.createDareDecryptStream(key), sealed), long);
        assertSame(await codeOf(through(root.createDareDecryptStream(key), damaged(sealed))), 'DECRYPTION_FAILED');
      }
    },
    async 'hashAsync of bytes, a Blob and a stream'() {
      for (const hash of [root.sha256, root.sha512, root.keccak256, root.blake2b]) {
        for (const source of [long, new Blob([long]), streamOf(long, 30_001)]) {
          assertSame(await root.hashAsync(hash, source), hash(long));
        }
      }
    },
    async 'hashAsync refuses a stream that other code has read to its end'() {
      const stream = streamOf(salt, 8);
      const reader = stream.getReader();
      while (!(await reader.read()).done);
      reader.releaseLock();
      assertSame(await codeOf(root.hashAsync(root.sha256, stream)), 'INVALID_ARGUMENT');
    },
    async 'a timer aborts hashAsync of an endless stream'() {
      const endless = new ReadableStream({ pull: (controller) => controller.enqueue(long.slice()) });
      const pending = root.hashAsync(root.sha256, endless, { signal: AbortSignal.timeout(50) });
      assertSame(await pending.catch((reason) => reason.name), 'TimeoutError');
    },
    async 'AES streams equal one call'() {
      for (const name of ['Ctr', 'Cfb', 'Ofb']) {
        const options = { mode: name.toLowerCase(), iv: salt, direction: 'decrypt' };
        const streamed = await through(root.createAesStream(salt, options), long);
        assertSame(root[`aes${name}Encrypt`](salt, streamed, { iv: salt, ivPosition: 'none' }), long);
      }
    },
  };
}
