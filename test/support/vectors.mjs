// Runs recorded calls against the go/* entry points. It uses nothing of Node's, so every runtime can share it.

const HEX_OF_BYTE = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function hex(bytes) {
  let text = '';
  for (const byte of bytes) text += HEX_OF_BYTE[byte];
  return text;
}

export const unhex = (text) => Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

function lookUp(packages, name) {
  const [packageName, symbol] = name.split('.');
  const found = packages[packageName]?.[symbol];
  if (!found) throw new Error(`${name} is not exported`);
  return found;
}

export function decodeValue(value, results = [], packages = {}) {
  if (Array.isArray(value)) return value.map((item) => decodeValue(item, results, packages));
  if (value === null || typeof value !== 'object') return value;
  if ('hex' in value) return unhex(value.hex);
  if ('buffer' in value) return new Uint8Array(value.buffer);
  if ('func' in value) return lookUp(packages, value.func);
  if ('result' in value) return 'at' in value ? results[value.result][value.at] : results[value.result];
  return Object.fromEntries(
    Object.entries(value.fields).map(([name, field]) => [name, decodeValue(field, results, packages)]),
  );
}

/** The inverse of `decodeValue`. Whatever has methods, and a result of `void`, becomes null. */
export function encodeValue(value) {
  if (Array.isArray(value)) return value.map(encodeValue);
  if (ArrayBuffer.isView(value)) return { hex: hex(value) };
  if (value === undefined || value === null) return null;
  if (typeof value === 'function') return null;
  if (typeof value !== 'object') return value;
  if ('Write' in value || 'Read' in value || 'Encrypt' in value || 'Sum' in value) return null;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return { fields: Object.fromEntries(entries.map(([name, field]) => [name, encodeValue(field)])) };
}

const show = (value) => JSON.stringify(encodeValue(value));

function checkFresh(result, args) {
  if (Array.isArray(result)) for (const item of result) checkFresh(item, args);
  if (!ArrayBuffer.isView(result)) return;
  if (result.constructor !== Uint8Array) throw new Error('the result is not a plain Uint8Array');
  if (result.buffer.byteLength !== result.length) throw new Error('the result is a view of a larger buffer');
  if (args.some((arg) => arg?.buffer === result.buffer)) throw new Error('the result shares memory with an argument');
}

/** Makes the calls in order. Each outcome has `result` or `error`, and `filled` if there was a buffer. */
export function execute(packages, calls) {
  const results = [];
  return calls.map((call, i) => {
    const args = call.args.map((arg) => decodeValue(arg, results, packages));
    const target = 'on' in call ? results[call.on] : undefined;
    const action = target ? target[call.call].bind(target) : lookUp(packages, call.call);
    const bufferAt = call.args.findIndex((arg) => typeof arg?.buffer === 'number');
    const inputs = args.filter((_, position) => position !== bufferAt);
    const before = show(inputs);
    const outcome = { filled: args[bufferAt] };
    try {
      outcome.result = action(...args);
      results[i] = outcome.result;
    } catch (error) {
      outcome.error = error;
    }
    if (show(inputs) !== before) throw new Error(`call ${i} (${call.call}) changed an argument`);
    checkFresh(outcome.result, args);
    return outcome;
  });
}

function asText(value) {
  if (Array.isArray(value)) return value.map(asText).join(',');
  return typeof value === 'string' ? value : Array.from(value, (byte) => String.fromCharCode(byte)).join('');
}

/** How an outcome departs from the record, leaving the error's class aside. Undefined if it does not. */
export function mismatch(call, { result, error, filled }) {
  if (call.throws) return error ? undefined : 'it did not throw';
  if (error) return `it threw ${error}`;
  if ('returns' in call && show(result) !== show(decodeValue(call.returns))) return `it returned ${show(result)}`;
  if ('fills' in call && show(filled) !== show(decodeValue(call.fills))) return `it filled ${show(filled)}`;
  if ('length' in call && result.length !== call.length) return `its length is ${result.length}`;
  if ('matches' in call && !new RegExp(call.matches).test(asText(result))) return `it does not match ${call.matches}`;
  return undefined;
}

/** Throws at the first call that departs from the record. `packages.root` is the package root. */
export function checkCase(packages, { calls }) {
  execute(packages, calls).forEach((outcome, i) => {
    const { throws, call } = calls[i];
    const classes = [
      packages.root.CryptoParityError,
      ...(typeof throws === 'string' ? [lookUp(packages, throws)] : []),
    ];
    const missed = outcome.error && classes.find((errorClass) => !(outcome.error instanceof errorClass));
    const problem = missed ? `${outcome.error} is no ${missed.name}` : mismatch(calls[i], outcome);
    if (problem) throw new Error(`call ${i} (${call}): ${problem}`);
  });
}

/** The files whose inputs noble and bcryptjs refuse. */
export const KERNEL_ONLY = ['argon2-beyond-rfc', 'bcrypt-binary'];

/** Without kernels such a case must be refused as UNSUPPORTED, never answered wrongly. */
export function checkUnsupported(packages, { calls }) {
  const [{ error }] = execute(packages, calls.slice(0, 1));
  if (error?.code !== 'UNSUPPORTED') throw new Error(`expected UNSUPPORTED, got ${error}`);
}

/** Runs whole files, for runtimes with no test framework. */
export function checkFiles(packages, files, { kernels = true } = {}) {
  const report = { passed: 0, failures: [] };
  for (const [file, { cases }] of Object.entries(files)) {
    for (const testCase of cases) {
      try {
        (kernels || !KERNEL_ONLY.includes(file) ? checkCase : checkUnsupported)(packages, testCase);
        report.passed++;
      } catch (error) {
        report.failures.push(`${file}: ${testCase.name}: ${error.message}`);
      }
    }
  }
  return report;
}
