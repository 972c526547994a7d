// The limits of hosted Workers, which a local workerd does not have.

/** Makes WebCrypto and node:crypto refuse as hosted Workers do. Gives a function that counts the refusals. */
export function refusePbkdf2Above(limit) {
  let refusals = 0;
  function check(iterations) {
    if (!(iterations > limit)) return;
    refusals++;
    throw new DOMException(`iteration counts above ${limit} are not supported`, 'NotSupportedError');
  }

  const { deriveBits } = SubtleCrypto.prototype;
  SubtleCrypto.prototype.deriveBits = async function (algorithm, ...rest) {
    check(algorithm.iterations);
    return deriveBits.call(this, algorithm, ...rest);
  };

  const node = globalThis.process?.getBuiltinModule?.('crypto');
  if (node) {
    const { pbkdf2Sync } = node;
    node.pbkdf2Sync = (password, salt, iterations, ...rest) => {
      check(iterations);
      return pbkdf2Sync(password, salt, iterations, ...rest);
    };
    node.pbkdf2 = (password, salt, iterations, length, digest, done) =>
      Promise.resolve()
        .then(() => node.pbkdf2Sync(password, salt, iterations, length, digest))
        .then((key) => done(null, key), done);
  }
  return () => refusals;
}

/** Keeps the most that kernels and large arrays held together, as left by a collection. Needs --expose-gc. */
export function watchLargeMemory() {
  const MIB = 2 ** 20;
  const made = [];
  let most = 0;
  const watched = (type) =>
    new Proxy(type, {
      construct(_, args) {
        const value = new type(...args);
        const isLargeArray = typeof args[0] === 'number' && value.byteLength > MIB;
        if (isLargeArray || !ArrayBuffer.isView(value)) made.push(new WeakRef(value));
        return value;
      },
    });
  WebAssembly.Memory = watched(WebAssembly.Memory);
  for (const name of ['Int32Array', 'Uint32Array']) globalThis[name] = watched(globalThis[name]);
  return {
    sample() {
      globalThis.gc();
      most = Math.max(
        most,
        made.reduce((sum, ref) => sum + (ref.deref()?.buffer.byteLength ?? 0), 0),
      );
    },
    mostMiB: () => most / MIB,
  };
}
