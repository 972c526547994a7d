// Aborts calls that would run for minutes or more. The process can exit only if their work has stopped.

import { endlessCalls } from '../../support/live/passwords.mjs';
import { root } from '../../support/packages.mjs';

for (const start of Object.values(endlessCalls(root))) {
  const controller = new AbortController();
  setTimeout(() => controller.abort('stopped'), 300);
  console.log(await start({ signal: controller.signal }).catch((reason) => reason));
}
