// Builds apps/worker.mjs as `wrangler deploy` does, and runs it in workerd on loopback.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Miniflare } from 'miniflare';
import { createProject, installed, run } from './project.mjs';

process.env.MINIFLARE_WORKERD_V8_FLAGS = '--expose-gc';

/** Gives the Worker's modules by name. */
export async function bundleWorker({ kernels, date, flags }) {
  const { folder, write } = createProject();
  const app = "export { default } from './test/runtimes/apps/worker.mjs';";
  write('main.js', kernels ? `import 'cryptoparity/workerd';\n${app}` : app);
  const settings = { name: 'app', main: 'main.js', compatibility_date: date, compatibility_flags: flags };
  write('wrangler.json', JSON.stringify(settings));
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    WRANGLER_SEND_METRICS: 'false',
    WRANGLER_SEND_ERROR_REPORTS: 'false',
    // The banner looks for an update.
    WRANGLER_HIDE_BANNER: 'true',
  };
  await run(installed('.bin/wrangler'), ['deploy', '--dry-run', '--outdir', 'out'], { cwd: folder, env });
  const read = (name) => readFileSync(join(folder, 'out', name));
  const wasm = readdirSync(join(folder, 'out')).filter((name) => name.endsWith('.wasm'));
  return {
    'main.js': { type: 'esm', contents: read('main.js').toString() },
    ...Object.fromEntries(wasm.map((name) => [name, { type: 'wasm', contents: read(name) }])),
  };
}

/** A fresh isolate. `call` makes one request for one action of the Worker. */
export async function startWorker(modules, { date, flags }) {
  const manifest = { mainModule: 'main.js', modules };
  const miniflare = new Miniflare({
    host: '127.0.0.1',
    port: 0,
    cf: false,
    telemetry: { enabled: false },
    enableDevRegistry: false,
    workers: [{ config: { name: 'app', compatibilityDate: date, compatibilityFlags: flags, manifest } }],
  });
  const origin = await miniflare.ready;

  // A connection for each request, as separate clients have.
  const send = (action, args) =>
    request(new URL(action, origin), { method: 'POST', agent: false }).end(JSON.stringify(args));

  async function call(action, ...args) {
    const signal = AbortSignal.timeout(action === 'suite' ? 480_000 : 90_000);
    const [response] = await once(send(action, args), 'response', { signal });
    const body = await text(response);
    if (response.statusCode !== 200) throw new Error(`${action} gave ${response.statusCode}: ${body}`);
    return JSON.parse(body);
  }

  /** Gives a function that drops the connection. workerd notices a reset, but not a mere close. */
  function begin(action, ...args) {
    const pending = send(action, args).on('error', () => {});
    return () => pending.socket.resetAndDestroy();
  }

  return { call, begin, stop: () => miniflare.dispose() };
}
