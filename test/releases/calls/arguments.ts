// A good call of every function, then with options left out, with those of other functions, and as a callback.
import { GO_CALLS } from '../../support/go-calls.js';
import { filled } from '../../support/helpers.js';
import * as fixtures from '../../support/packages.mjs';
import { ROOT_CALLS } from '../../support/root-calls.js';

/** These get their good call only. */
const SLOW = /generateRsa|SelfSigned|GenerateRSA|hashPassword|PasswordHash|[Bb]cryptHash|32ByteRandomKey/;

const isPlainObject = (value) => value?.constructor === Object;

const SHARED_OPTIONS = {
  hash: fixtures.root.sha256,
  label: 'label',
  aad: filled(3),
  random: filled,
  signal: new AbortController().signal,
  onProgress() {},
  limits: {},
};

const EXTRA_ARGUMENTS = {
  'an index': [0],
  'an index and a list': [1, []],
  'a name': ['notes.txt'],
  'a name and a map': ['hex', new Map()],
  'an encoding': ['hex'],
  null: [null],
  undefined: [undefined],
  'no options': [{}],
};

const pathOf = new Map(
  Object.entries(fixtures).flatMap(([owner, exported]) =>
    Object.entries(exported).map(([name, value]) => [value, [owner, name]]),
  ),
);

/** A fresh copy of the arguments, with each hash function taken from the build that is called. */
function argumentsFor(packages, value) {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map((item) => argumentsFor(packages, item));
  if (isPlainObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, argumentsFor(packages, item)]));
  }
  const [owner, name] = (typeof value === 'function' && pathOf.get(value)) || [];
  return owner ? packages[owner][name] : value;
}

function* variantsOf(args) {
  const hasOptions = isPlainObject(args.at(-1));
  const [required, options] = hasOptions ? [args.slice(0, -1), args.at(-1)] : [args, {}];
  if (hasOptions) yield ['no options', required];
  for (const name in options) {
    const { [name]: _leftOut, ...others } = options;
    yield [`no ${name}`, [...required, others]];
  }
  for (const [name, value] of Object.entries(SHARED_OPTIONS)) {
    yield [`only the option ${name}`, [...required, { [name]: value }]];
    if (hasOptions) yield [`also the option ${name}`, [...required, { [name]: value, ...options }]];
  }
  for (const [name, extra] of Object.entries(EXTRA_ARGUMENTS)) {
    yield [`then ${name}`, [...args, ...extra]];
    if (hasOptions) yield [`no options, then ${name}`, [...required, ...extra]];
  }
}

function* callsOf(path, find, args) {
  for (const [variant, given] of [['good arguments', args], ...(SLOW.test(path) ? [] : variantsOf(args))]) {
    yield [`${path} with ${variant}`, (packages) => find(packages)(...argumentsFor(packages, given))];
  }
}

export function* rootFunctions() {
  for (const [name, args] of Object.entries(ROOT_CALLS)) {
    for (const twin of [name, `${name}Async`]) {
      if (twin in fixtures.root) yield* callsOf(twin, ({ root }) => root[twin], args);
    }
  }
}

export function* goFunctions() {
  for (const [path, , named] of GO_CALLS) {
    const [owner, name] = path.split('.');
    if (owner in fixtures) yield* callsOf(path, (packages) => packages[owner][name], Object.values(named));
  }
}

/** How to make each kind of hash in progress, and the names of its methods for input and output. */
const HASHERS = {
  sha256: [({ root }) => root.sha256.create(), 'update', 'digest'],
  shake128: [({ root }) => root.shake128.create(), 'update', 'digest'],
  hmac: [({ root }) => root.hmac.create(root.sha256, filled(16)), 'update', 'digest'],
  'sha256.New': [({ sha256 }) => sha256.New(), 'Write', 'Sum'],
  'sha3.NewShake128': [({ sha3 }) => sha3.NewShake128(), 'Write', 'Sum'],
};

export function* hashMethods() {
  for (const [kind, [create, input, output]] of Object.entries(HASHERS)) {
    for (const [name, extra] of Object.entries(EXTRA_ARGUMENTS)) {
      const hash = (data, before, after) => (packages) => {
        const hasher = create(packages);
        hasher[input](data, ...before);
        return hasher[output](...after);
      };
      yield [`${kind}: ${input} with text, then ${name}`, hash('6869', extra, [])];
      yield [`${kind}: ${input} with bytes, then ${name}`, hash(filled(2), extra, [])];
      yield [`${kind}: ${output} with nothing, then ${name}`, hash('6869', [], extra)];
    }
  }
}

export function* callbacks() {
  const [key, data] = ROOT_CALLS.aesGcmDecrypt;
  const signed = { key, message: 'm', signature: fixtures.root.hmac(fixtures.root.sha256, key, 'm') };
  const found = (findings) => findings.length > 0;
  yield [
    'diagnoseCiphertext in map',
    ({ diagnose }) => [{ key, ciphertext: data }].map(diagnose.diagnoseCiphertext).map(found),
  ];
  yield ['diagnoseSignature in map', ({ diagnose }) => [signed].map(diagnose.diagnoseSignature).map(found)];
  const [rsa, ciphertext] = ROOT_CALLS.rsaPkcs1Decrypt;
  yield ['rsaPkcs1Decrypt in map', ({ root }) => [ciphertext, ciphertext].map(root.rsaPkcs1Decrypt.bind(null, rsa))];
}
