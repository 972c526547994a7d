import * as root from 'cryptoparity';
import forge from 'node-forge';

const PSS_PADDING = 6;
const text = 'x'.repeat(64);
const message = root.fromUtf8(text);

/** WebCrypto imports keys asynchronously, so the first call, which is not timed, does it. */
function webCrypto(jwk, name, usage, action) {
  let key;
  const load = async () => {
    key = await crypto.subtle.importKey('jwk', jwk, { name, hash: 'SHA-256' }, false, [usage]);
    return action(key);
  };
  return () => (key ? action(key) : load());
}

/** A pair of twins against node:crypto and WebCrypto. */
function twinCases(title, ours, oursAsync, native, web, normalize) {
  return {
    [title]: { ours, peers: { 'node:crypto': native }, normalize, node: { 'node:crypto': 1.25 } },
    [`${title} Async`]: { ours: oursAsync, peers: { WebCrypto: web }, normalize, chromium: { WebCrypto: 1.25 } },
  };
}

export function rsaCases(host, keys) {
  const privateKey = root.importRsaPrivateKey(keys.privateKey);
  const { publicKey } = privateKey;
  const pem = root.exportRsaPrivateKey(privateKey);
  const [forgeKey, nodeKey] = [forge.pki.privateKeyFromPem(pem), host?.crypto.createPrivateKey(pem)];
  const nodePublicKey = host?.crypto.createPublicKey(pem);
  const privateJwk = root.exportRsaPrivateKey(privateKey, { format: 'jwk' });
  const publicJwk = root.exportRsaPublicKey(publicKey, { format: 'jwk' });

  const signing = (title, scheme, nodeOptions, parameters) =>
    twinCases(
      title,
      () => root[`${scheme}Sign`](privateKey, message),
      () => root[`${scheme}SignAsync`](privateKey, message),
      host && (() => host.crypto.sign('sha256', message, { key: nodeKey, ...nodeOptions })),
      webCrypto(privateJwk, parameters.name, 'sign', (key) => crypto.subtle.sign(parameters, key, message)),
      (signature) => root[`${scheme}Verify`](publicKey, message, new Uint8Array(signature)),
    );

  // Signed on first use, so that a case which times its first call finds nothing warm.
  const verifying = (title, scheme, options, nodeOptions, parameters) => {
    let made;
    const signature = () => (made ??= root[`${scheme}Sign`](pem, message, options));
    const [verify, verifyAsync] = [root[`${scheme}Verify`], root[`${scheme}VerifyAsync`]];
    const nodeInput = { key: nodePublicKey, ...nodeOptions };
    return twinCases(
      title,
      () => verify(publicKey, message, signature()),
      () => verifyAsync(publicKey, message, signature()),
      host && (() => host.crypto.verify('sha256', message, nodeInput, signature())),
      webCrypto(publicJwk, parameters.name, 'verify', (key) =>
        crypto.subtle.verify(parameters, key, signature(), message),
      ),
    );
  };

  const pkcs1 = { name: 'RSASSA-PKCS1-v1_5' };
  const pss = (saltLength) => [
    { padding: PSS_PADDING, saltLength },
    { name: 'RSA-PSS', saltLength },
  ];
  return {
    ...signing('RSA-2048 sign', 'rsa', {}, pkcs1),
    'RSA-2048 sign': {
      ours: () => root.rsaSign(privateKey, text),
      peers: {
        'node:crypto': host && (() => host.crypto.sign('sha256', text, nodeKey)),
        'node-forge': () => forge.util.binary.raw.decode(forgeKey.sign(forge.md.sha256.create().update(text))),
      },
      node: { 'node:crypto': 1.15 },
      chromium: { 'node-forge': 0.3 },
      firstCall: {},
    },
    ...verifying('RSA-2048 verify', 'rsa', {}, {}, pkcs1),
    ...signing('RSA-2048 PSS sign', 'rsaPss', ...pss(32)),
    ...verifying('RSA-2048 PSS verify', 'rsaPss', {}, ...pss(32)),
    ...verifying("RSA-2048 PSS verify, Go's salt", 'rsaPss', { saltLength: 'max' }, ...pss(222)),
  };
}
