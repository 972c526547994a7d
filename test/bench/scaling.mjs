// npm run bench:scaling: time and memory at 10 MiB and 100 MiB, the memory of 1 GiB streams, and the time that
// the costliest key texts take (`-- keys` runs only those). Needs a build.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as root from 'cryptoparity';
import { KEY_READERS, KEY_TEXTS } from './key-texts.mjs';

const MIB = 2 ** 20;
const key = new Uint8Array(32);
const peakMiB = () => process.resourceUsage().maxRSS / 1024;

/** Each gives the work to measure: there and back, where there is a way back. */
const WORK = {
  'AES-GCM': (data) => () => root.aesGcmDecrypt(key, root.aesGcmEncrypt(key, data)),
  'AES-CBC': (data) => () => root.aesCbcDecrypt(key, root.aesCbcEncrypt(key, data)),
  'ChaCha20-Poly1305': (data) => () => root.chacha20Poly1305Decrypt(key, root.chacha20Poly1305Encrypt(key, data)),
  DARE: (data) => () => root.dareDecrypt(key, root.dareEncrypt(key, data)),
  CryptoJS: (data) => () => root.cryptoJsDecrypt('passphrase', root.cryptoJsEncrypt('passphrase', data)),
  'SHA-256': (data) => () => root.sha256(data),
  'BLAKE2b, keyed': (data) => () => root.blake2b(data, { key }),
  hex: (data) => () => root.fromHex(root.toHex(data)),
  'XOR shares': (data) => () => root.combineShares(root.splitSecret(data, 3)),
  envelope(data) {
    const { privateKey, publicKey } = root.generateRsaKeyPair();
    const parties = { recipientPublicKey: publicKey, senderPrivateKey: privateKey };
    return () => root.openEnvelope(root.sealEnvelope(data, parties), { recipientPrivateKey: privateKey });
  },
};

const throughDare = (cipher) => (source) =>
  source.pipeThrough(root.createDareEncryptStream(key, { cipher })).pipeThrough(root.createDareDecryptStream(key));

/** Each gives as many bytes as it is given. */
const STREAMS = {
  'AES-CTR': (source) => source.pipeThrough(root.createAesStream(key, { mode: 'ctr', iv: key.subarray(16) })),
  'DARE with AES-GCM, there and back': throughDare('aes-gcm'),
  'DARE with ChaCha20-Poly1305, there and back': throughDare('chacha20-poly1305'),
};

async function stream(name) {
  let sent = 0;
  const source = new ReadableStream({
    pull: (controller) => (sent++ < 16384 ? controller.enqueue(new Uint8Array(65536).fill(sent)) : controller.close()),
  });
  let received = 0;
  for await (const chunk of STREAMS[name](source)) {
    received += chunk.length;
  }
  if (received !== 1024 * MIB) throw new Error(`the stream gave ${received} bytes`);
  return { memory: peakMiB() };
}

function measure(name, size) {
  WORK[name](new Uint8Array(100_000).fill(65))();
  const work = WORK[name](new Uint8Array(size * MIB).fill(65));
  const [before, start] = [process.memoryUsage.rss() / MIB, performance.now()];
  work();
  return { ms: performance.now() - start, memory: Math.max(0, peakMiB() - before) };
}

/** The reader that takes the most processor time to read or refuse the text, each on its first call. */
function slowestReader(name) {
  const text = KEY_TEXTS[name]();
  const times = Object.entries(KEY_READERS).map(([reader, prepare]) => {
    const read = prepare(text);
    const start = process.cpuUsage();
    try {
      read();
    } catch (error) {
      if (!(error instanceof root.CryptoParityError)) throw error;
    }
    const { user, system } = process.cpuUsage(start);
    return { reader, ms: (user + system) / 1000 };
  });
  return times.reduce((slowest, each) => (each.ms > slowest.ms ? each : slowest));
}

const inFreshProcess = (...args) =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...args]));
const [engine, name, size] = process.argv.slice(2);

function reportKeyTexts() {
  console.log('\nThe slowest reader of each key text, in processor time');
  for (const title of Object.keys(KEY_TEXTS)) {
    const { reader, ms } = inFreshProcess('native', title);
    console.log(`${title.padEnd(50)}${reader.padEnd(24)}${ms.toFixed(0)} ms (${ms < 500 ? '' : 'MISSED '}< 500)`);
  }
}

if (engine === 'keys') {
  reportKeyTexts();
} else if (name in KEY_TEXTS) {
  console.log(JSON.stringify(slowestReader(name)));
} else if (engine) {
  if (engine === 'portable') process.getBuiltinModule = undefined;
  console.log(JSON.stringify(name in STREAMS ? await stream(name) : measure(name, Number(size))));
} else {
  reportKeyTexts();
  for (const eachEngine of ['native', 'portable']) {
    console.log(`\n${eachEngine === 'native' ? 'With' : 'Without'} node:crypto; linear growth is 10 times`);
    for (const title of Object.keys(WORK)) {
      const [small, large] = ['10', '100'].map((mib) => inFreshProcess(eachEngine, title, mib));
      const time = `${small.ms.toFixed(0)} → ${large.ms.toFixed(0)} ms (${(large.ms / small.ms).toFixed(1)} times)`;
      console.log(
        `${title.padEnd(20)}${time.padEnd(32)}${small.memory.toFixed(0)} → ${large.memory.toFixed(0)} MiB beyond the input`,
      );
    }
    for (const title of Object.keys(STREAMS)) {
      const { memory } = inFreshProcess(eachEngine, title);
      const verdict = `${memory < 150 ? '' : 'MISSED '}< 150`;
      console.log(`A 1 GiB stream of ${title}: ${memory.toFixed(0)} MiB resident at the peak (${verdict})`);
    }
  }
}
