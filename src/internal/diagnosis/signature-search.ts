// Tries each scheme on each reading of a message and its signature.
import type { Data } from '../../index.js';
import type { TableFinding } from './candidate.js';
import { dataReadings } from './data-readings.js';
import { messageReadings } from './message-readings.js';
import { joinWords, type Reading, unlessRefused } from './reading.js';
import type { SignatureCheck } from './signature-check.js';
import { signatureSchemes } from './signature-schemes.js';
import { call, type HashName, printModule, type Traced } from './traced.js';

type MessagesFor = (scheme: SignatureCheck) => Array<Reading<Data>>;

/** Go's functions take a digest, and callers on either side often hash once too many. */
function hashedTwice(message: Reading<Data>): MessagesFor {
  const known = new Map<HashName, Array<Reading<Data>>>();
  const digests = (hash: HashName): Array<Reading<Data>> => {
    const digest = call(hash, message.traced);
    return [
      { traced: digest, says: `the ${hash} of ${message.says} (hashed twice)` },
      { traced: call('toHex', digest), says: `the hex text of the ${hash} of ${message.says} (hashed twice)` },
    ];
  };
  return ({ innerHashes }) =>
    innerHashes.flatMap((hash) => {
      if (!known.has(hash)) known.set(hash, digests(hash));
      return known.get(hash) ?? [];
    });
}

/** The first reading that verifies: there can be no better one. */
export function findSignature(input: Record<'key' | 'message' | 'signature', Traced<Data>>): TableFinding[] {
  const signatures = dataReadings(input.signature).map((reading) => ({
    signature: reading.traced.named('signature'),
    encoding: reading.says,
    schemes: signatureSchemes(input.key, reading.traced.value),
  }));
  const rounds = messageReadings(input.message).flatMap((message) => [() => [message], hashedTwice(message)]);
  for (const messagesFor of rounds) {
    for (const { signature, encoding, schemes } of signatures) {
      for (const scheme of schemes) {
        for (const message of messagesFor(scheme)) {
          const verdict = unlessRefused(() => scheme.verify(message.traced, signature));
          if (!verdict?.value) continue;
          const summary = `${joinWords(scheme.says, `over ${message.says}`, encoding)}; the key is ${scheme.key}`;
          return [{ certainty: 'proven', summary, code: printModule('verify', verdict) }];
        }
      }
    }
  }
  return [];
}
