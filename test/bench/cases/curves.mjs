import * as root from 'cryptoparity';
import { sm2 as smCrypto } from 'sm-crypto-v2';

export function curveCases() {
  const sm2 = root.generateSm2KeyPair();
  const [sm2Hex, text] = [root.toHex(sm2.publicKey), 'x'.repeat(64)];
  return {
    'SM2 encrypt': {
      ours: () => root.sm2Encrypt(sm2.publicKey, text),
      peers: { 'sm-crypto-v2': () => smCrypto.doEncrypt(text, sm2Hex, 1, { asn1: true }) },
      normalize: (output) =>
        root.sm2Decrypt(sm2.privateKey, typeof output === 'string' ? root.fromHex(output) : output),
      node: { 'sm-crypto-v2': 0.85 },
      firstCall: {},
    },
  };
}
