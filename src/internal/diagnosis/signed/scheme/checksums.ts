// Digests that are no plain hash: CRC-32, FNV, and UUIDs made from a name.
import { concatBytes, type Data, fnv1a32, fromHex } from '../../../../index.js';
import { type Helper, having, type Term, term } from '../../model/term.js';
import { bytesConstant, concatenated, toData } from '../../values/bytes.js';
import { GO_HASH_SUM, hashed, NAMED_HASHES } from '../../values/hashed.js';
import { UUID_ENCODING, UUID_TEXT } from '../../values/notations.js';
import { toText } from '../../values/text.js';
import { stampedUuid } from '../header/fresh.js';
import { type Attempt, computedScheme, SIGNED, type SigningScheme } from './scheme.js';

function bigEndian(value: number): Uint8Array {
  return fromHex(value.toString(16).padStart(8, '0'));
}

function crc32Of(polynomial: number, goTable: string): Term<Uint8Array> {
  const helper: Helper = {
    js: `function crc32(data/*: Data*/)/*: Uint8Array*/ {
  let crc = ~0;
  for (const byte of concatBytes(data)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x${polynomial.toString(16)} : 0);
  }
  return fromHex((~crc >>> 0).toString(16).padStart(8, '0'));
}`,
  };
  const run = (bytes: Uint8Array): Uint8Array => {
    let crc = ~0;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? polynomial : 0);
    }
    return bigEndian(~crc >>> 0);
  };
  return term({
    type: 'bytes',
    args: [toData(SIGNED)],
    run: (data) => run(concatBytes(data)),
    js: (code) => `crc32(${code})`,
    go: (code) => `hashSum(crc32.New(${goTable}), ${code})`,
    helpers: [helper, GO_HASH_SUM],
  });
}

const FNV1A: Term<Uint8Array> = term({
  type: 'bytes',
  args: [toData(SIGNED)],
  run: (data) => bigEndian(fnv1a32(data)),
  js: (code) => `fromHex(fnv1a32(${code}).toString(16).padStart(8, '0'))`,
  go: (code) => `hashSum(fnv.New32a(), ${code})`,
  helpers: [GO_HASH_SUM],
});

const CHECKSUMS: Array<[says: string, made: Term<Uint8Array>]> = [
  ['CRC-32', crc32Of(0xedb88320, 'crc32.IEEETable')],
  ['FNV-1a of 32 bits', FNV1A],
  ['CRC-32C', crc32Of(0x82f63b78, 'crc32.MakeTable(crc32.Castagnoli)')],
];

/** RFC 9562, section 6.6. */
const NAMESPACES = { DNS: '10', URL: '11', OID: '12', 'X.500': '14' };

function namespacesOf({ inquiry }: Attempt): Array<Term<Uint8Array>> {
  const named = (says: string, digits: string): Term<Uint8Array> => having(bytesConstant(fromHex(digits)), { says });
  const isUuid = ({ value }: { value: Data }): boolean => typeof value === 'string' && UUID_TEXT.test(value);
  return [
    ...Object.entries(NAMESPACES).map(([name, id]) =>
      named(`the ${name} namespace`, `6ba7b8${id}9dad11d180b400c04fd430c8`),
    ),
    named('the nil namespace', '00'.repeat(16)),
    ...inquiry.context.filter(isUuid).map((hint) => UUID_ENCODING([]).decode(toText(hint.term))),
    ...inquiry.literals
      .filter(isUuid)
      .map(({ value }) => named('a namespace of the source', `${value}`.replaceAll('-', ''))),
  ].slice(0, 16);
}

export function checksumSchemes(attempt: Attempt): SigningScheme[] {
  const { claimed } = attempt.header;
  const scheme = (says: string, made: Term<Uint8Array>): SigningScheme =>
    computedScheme(1, 'apart', attempt, () => ({ says, made, over: SIGNED }));
  if (claimed.length === 4) return CHECKSUMS.map(([says, made]) => ({ ...scheme(says, made), rank: 0 }));
  const version = claimed[6] >> 4;
  if (claimed.length !== 16 || claimed[8] >> 6 !== 2 || (version !== 3 && version !== 5)) return [];
  const hash = version === 3 ? NAMED_HASHES.md5 : NAMED_HASHES.sha1;
  return namespacesOf(attempt).map((namespace) =>
    scheme(
      `UUID version ${version} in ${namespace.says}`,
      stampedUuid(hashed(hash, concatenated([namespace, SIGNED])), version),
    ),
  );
}
