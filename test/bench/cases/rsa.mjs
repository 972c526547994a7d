import * as root from 'cryptoparity';
import forge from 'node-forge';

export function rsaCases(host, keys) {
  const privateKey = root.importRsaPrivateKey(keys.privateKey);
  const pem = root.exportRsaPrivateKey(privateKey);
  const [forgeKey, nodeKey] = [forge.pki.privateKeyFromPem(pem), host?.crypto.createPrivateKey(pem)];
  const text = 'x'.repeat(64);
  return {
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
  };
}
