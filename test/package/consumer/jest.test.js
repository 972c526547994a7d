// Run by Jest with no configuration, in its node and jsdom environments.
const root = require('cryptoparity');
const { checkFiles, entryPoints, files } = require('./vectors.cjs');

const packages = Object.fromEntries(Object.entries(entryPoints).map(([name, path]) => [name, require(path)]));

test('the recorded cases pass', () => {
  expect(checkFiles(packages, files)).toEqual({
    passed: Object.values(files).flatMap((file) => file.cases).length,
    failures: [],
  });
});

test("results equal this realm's own arrays, and Buffers are taken", () => {
  const key = Buffer.alloc(32);
  for (const length of [3, 3000]) {
    const data = new Uint8Array(length).fill(200);
    expect(root.aesGcmDecrypt(key, Buffer.from(root.aesGcmEncrypt(key, data)))).toStrictEqual(data);
    expect(root.fromBase64(root.toBase64(data))).toStrictEqual(data);
  }
  expect(root.fromUtf8('é')).toStrictEqual(Uint8Array.of(0xc3, 0xa9));
});

test('an export can be spied on', () => {
  const spy = jest.spyOn(root, 'hashPassword').mockReturnValue('stand-in');
  expect(require('cryptoparity').hashPassword('p')).toBe('stand-in');
  spy.mockRestore();
});

test('asynchronous functions and streams work', async () => {
  const options = { time: 1, memoryKiB: 64, threads: 1 };
  expect(await root.argon2idAsync('p', 'saltsalt', options)).toStrictEqual(root.argon2id('p', 'saltsalt', options));
  expect(await root.pbkdf2Async('p', 's', { iterations: 2 })).toStrictEqual(root.pbkdf2('p', 's', { iterations: 2 }));
  const { privateKey } = packages.testing.seededRsaKeyPair('jest');
  expect(await root.rsaSignAsync(privateKey, 'm')).toStrictEqual(root.rsaSign(privateKey, 'm'));
  const key = new Uint8Array(16);
  const stream = root.createAesStream(key, { mode: 'ctr', iv: key });
  stream.writable.getWriter().write(key);
  const { value } = await stream.readable.getReader().read();
  expect(value).toStrictEqual(root.aesCtrEncrypt(key, key, { iv: key, ivPosition: 'none' }));
});
