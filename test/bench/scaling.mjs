// npm run bench:scaling: time and memory at 10 MiB and 100 MiB, and the memory of a 1 GiB stream. Needs a build.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as root from 'cryptoparity';

const MIB = 2 ** 20;
const key = new Uint8Array(32);
const peakMiB = () => process.resourceUsage().maxRSS / 1024;

/** Each gives the work to measure: there and back, where there is a way back. */
const WORK = {
  'AES-GCM': (data) => () => root.aesGcmDecrypt(key, root.aesGcmEncrypt(key, data)),
  'AES-CBC': (data) => () => root.aesCbcDecrypt(key, root.aesCbcEncrypt(key, data)),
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

async function stream() {
  let sent = 0;
  const source = new ReadableStream({
    pull: (controller) => (sent++ < 16384 ? controller.enqueue(new Uint8Array(65536).fill(sent)) : controller.close()),
  });
  let received = 0;
  for await (const chunk of source.pipeThrough(root.createAesStream(key, { mode: 'ctr', iv: key.subarray(16) }))) {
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

const inFreshProcess = (...args) =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...args]));
const [engine, name, size] = process.argv.slice(2);

if (engine) {
  if (engine === 'portable') process.getBuiltinModule = undefined;
  console.log(JSON.stringify(name === 'stream' ? await stream() : measure(name, Number(size))));
} else {
  for (const eachEngine of ['native', 'portable']) {
    console.log(`\n${eachEngine === 'native' ? 'With' : 'Without'} node:crypto; linear growth is 10 times`);
    for (const title of Object.keys(WORK)) {
      const [small, large] = ['10', '100'].map((mib) => inFreshProcess(eachEngine, title, mib));
      const time = `${small.ms.toFixed(0)} → ${large.ms.toFixed(0)} ms (${(large.ms / small.ms).toFixed(1)} times)`;
      console.log(
        `${title.padEnd(16)}${time.padEnd(32)}${small.memory.toFixed(0)} → ${large.memory.toFixed(0)} MiB beyond the input`,
      );
    }
    const { memory } = inFreshProcess(eachEngine, 'stream');
    console.log(
      `1 GiB stream    ${memory.toFixed(0)} MiB resident at the peak (${memory < 150 ? '' : 'MISSED '}< 150)`,
    );
  }
}
