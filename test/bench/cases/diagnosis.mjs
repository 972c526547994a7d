import * as root from 'cryptoparity';
import { diagnoseCiphertext, diagnoseSignature } from 'cryptoparity/diagnose';

/** No other package does this job, so the peer is the time that it may take, and the ratio is in seconds. */
function withinOneSecond(ours, output) {
  const second = Object.assign(() => ({ ms: 1000, output }), { timesItself: true });
  return { ours, peers: { 'of a second': second }, node: { 'of a second': 1 }, firstCall: { 'of a second': 1 } };
}

export function diagnosisCases() {
  const [key, text] = ['plum harbour', '{"parcel":81,"status":"left the depot"}'];
  const opening = (bytes) => {
    const ciphertext = root.toBase64(bytes);
    return withinOneSecond(() => root.toUtf8(diagnoseCiphertext({ key, ciphertext })[0].plaintext), text);
  };
  const pair = root.generateEcKeyPair();
  const signed = {
    key: root.exportEcPublicKey(pair.publicKey),
    message: `${text}\n`,
    signature: root.toBase64(root.ecdsaSign(pair.privateKey, text)),
  };
  const unknown = root.toBase64(root.aesGcmEncrypt(root.sha256('another key'), text));
  return {
    'diagnose AES-GCM': opening(root.aesGcmEncrypt(root.sha256(key), text)),
    'diagnose AES-CBC': opening(root.aesCbcEncrypt(root.md5(key), text)),
    'diagnose ECDSA': withinOneSecond(() => diagnoseSignature(signed).length, 1),
    'diagnose a wrong key': withinOneSecond(() => diagnoseCiphertext({ key, ciphertext: unknown }).length, 0),
  };
}
