import * as packages from '../../support/packages.mjs';
import { runSuite } from '../../support/suite.mjs';

// The global is a proxy here, which the suite would take for another class than that of our results.
Uint8Array.prototype.constructor = Uint8Array;

async function respond(request) {
  // Parsed here, so that the values belong to this realm.
  return Response.json(await runSuite(packages, ...JSON.parse(await request.text())));
}

addEventListener('fetch', (event) => event.respondWith(respond(event.request)));
