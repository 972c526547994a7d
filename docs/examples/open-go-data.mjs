// Each constant below was printed by a Go program, using the call named above it.
import { aesGcmDecrypt, fromHex, sha256, toUtf8, verifyHmac, verifyPassword } from 'cryptoparity';

const key = fromHex('6368616e6765207468697320736f6f6e');

// gcm.Seal(nonce, nonce, message, nil)
const sealed = fromHex('c0ba95fdcd8a4f50d5d997e8667a02f9377c23353fd123f8c3d2f565b53cc5495423b7b5b7ab586532');
const message = toUtf8(aesGcmDecrypt(key, sealed));
console.log('AES-GCM: ', message);

// hmac.New(sha256.New, key), over the message
const tag = fromHex('1720ff10be74b51ba5df0cc2d5e358c1c2e372d6061c04564ceecb2a75da6bb2');
console.log('HMAC:    ', verifyHmac(sha256, key, message, tag));

// bcrypt.GenerateFromPassword(password, 10)
const bcryptHash = '$2a$10$keZJbu91B6s89NNEjvYGC.XJzoOyDisqiUinTte3wiLmNn7pQlpee';
console.log('bcrypt:  ', verifyPassword('correct horse', bcryptHash));

// argon2id.CreateHash(password, params), of github.com/alexedwards/argon2id
const argon2Hash = '$argon2id$v=19$m=65536,t=3,p=4$O+GBstmfXMHfTS0rhlwGJg$d+QgPHNVi6ksGt9LFUOZ0QoFaeDMBq71GgpFrabzHTw';
console.log('Argon2id:', verifyPassword('correct horse', argon2Hash));
