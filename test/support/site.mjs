// Serves pages from memory, on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The files of a page that runs one script. */
export const pageWith = (script) => ({
  '/index.html': '<script type="module" src="/main.js"></script>',
  '/main.js': script,
});

/** The files of a page that runs one module, bundled. */
export async function pageOf(moduleUrl, options) {
  const entryPoints = [fileURLToPath(moduleUrl)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false, ...options });
  return pageWith(outputFiles[0].text);
}

/** `posted` is the first JSON that a page sends to /report. */
export async function serve(files, headers) {
  let receive;
  const posted = new Promise((resolve) => {
    receive = resolve;
  });
  const server = createServer(async (request, response) => {
    const path = request.url.split('?')[0];
    if (path === '/report') receive(JSON.parse(await text(request)));
    const type = /\.m?js$/.test(path) ? 'text/javascript' : 'text/html';
    response.writeHead(path in files ? 200 : 204, { 'content-type': `${type}; charset=utf-8`, ...headers });
    response.end(files[path]);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  return {
    port,
    url: `http://127.0.0.1:${port}/index.html`,
    posted,
    close: () => server.close().closeAllConnections(),
  };
}
