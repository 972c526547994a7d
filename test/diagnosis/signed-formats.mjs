// Signatures and digests of many structures, written with node:crypto. Each `make` takes 0 or 1, for two samples.
import { createHash, createHmac, pbkdf2Sync, scryptSync } from 'node:crypto';

const KEY = 'plum-harbour-7Qx2';
const BODIES = ['{"id":"evt_1","total":2599}', '{"id":"evt.2|é","note":"a b&c","total":7}'];
const TIMES = ['1797753272', '1797753999'];
const NONCES = ['9f2c4e6a8b0d1f35', '00aa11bb22cc33dd'];
const PASSWORDS = ['hunter2-demo', 'correct horse'];

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const mac = (text, encoding = 'hex', hash = 'sha256', key = KEY) => createHmac(hash, key).update(text).digest(encoding);
const sum = (text, encoding = 'hex', hash = 'sha256') => createHash(hash).update(text).digest(encoding);
const url64 = (data) => Buffer.from(data).toString('base64url');
const raw64 = (data) => data.toString('base64').replaceAll('=', '');
const saltOf = (i) => sum(`salt ${i}`, 'buffer').subarray(0, 16);

/** `sign` is given the body, the time, the nonce and the number, and gives the signature or the whole input. */
function signed(summary, sign) {
  const make = (i) => {
    const made = sign(BODIES[i], TIMES[i], NONCES[i], i);
    return { key: KEY, message: BODIES[i], ...(made.signature ? made : { signature: made }) };
  };
  return { job: 'signature', summary, make };
}

function hashed(summary, hash) {
  const make = (i) => {
    const made = hash(PASSWORDS[i], i);
    return { message: PASSWORDS[i], ...(made.digest ? made : { digest: made }) };
  };
  return { job: 'digest', summary, make };
}

const request = (time, nonce) => ({ method: 'POST', nonce, path: '/v1/orders', timestamp: time, 'User-Agent': 'Go' });

function uuid5(name) {
  const id = sum(bytes(Buffer.from('6ba7b8119dad11d180b400c04fd430c8', 'hex'), name), 'buffer', 'sha1');
  id[6] = (id[6] & 15) | 0x50;
  id[8] = (id[8] & 63) | 0x80;
  return id.toString('hex', 0, 16).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function bigEndian(value, size) {
  return Buffer.from(
    Number(value)
      .toString(16)
      .padStart(2 * size, '0'),
    'hex',
  );
}

/** A request in the manner of AWS Signature Version 4. `scope` starts with the day and ends in `…_request`. */
function cloudRequest(body, time, scope) {
  const prefix = scope.at(-1).split('_')[0].toUpperCase();
  const headers = `content-type:text/plain\nhost:api.example.test\n`;
  const canonical = `POST\n/v1/items\na=x%20y&b=2\n${headers}\ncontent-type;host\n${sum(body)}`;
  const text = `${prefix}-HMAC-SHA256\n${time}\n${scope.join('/')}\n${sum(canonical)}`;
  const key = scope.reduce((last, part) => mac(part, 'buffer', 'sha256', last), prefix + KEY);
  const bare = mac(text, 'hex', 'sha256', key);
  const fields = `Credential=AKIDDEMO77/${scope.join('/')}, SignedHeaders=content-type;host, Signature=${bare}`;
  const url = 'https://api.example.test/v1/items?b=2&a=x+y';
  const context = { method: 'POST', url, 'Content-Type': 'text/plain', 'X-Date': time };
  return { whole: { context, signature: `${prefix}-HMAC-SHA256 ${fields}` }, bare: { message: text, signature: bare } };
}

const awsRequest = (body, i) =>
  cloudRequest(body, `2026122${i}T094107Z`, [`2026122${i}`, 'eu-north-1', 'queue', 'aws4_request']);

export const HEADERS = [
  signed(/the timestamp \+ "." \+ the message/, (body, time) => `t=${time},v1=${mac(`${time}.${body}`)}`),
  signed(
    /"nonce"/,
    (body, time, nonce) => `HMAC id="app7",ts="${time}",nonce="${nonce}",mac="${mac(`${time}\n${nonce}\n${body}`)}"`,
  ),
  signed(/fields of JSON/, (body, time) => JSON.stringify({ ts: Number(time), sig: mac(time + body) })),
  signed(/message inside/, (body) => `${body}.${mac(body, 'base64url')}`),
  signed(/rest of the token/, (body, time) => `${url64(body)}.${time}.${mac(`${url64(body)}.${time}`, 'base64url')}`),
  signed(/beside the message itself/, (body) => bytes(mac(body, 'buffer'), body).toString('base64')),
  signed(/message inside/, (body) => mac(body) + body),
  signed(/over the message, hex, in parts/, (body) => mac(body).replace(/.{20}/, '$&:')),
  signed(/first 13 characters/, (body) => mac(body).slice(0, 13)),
  signed(/URL-escaped/, (body) => encodeURIComponent(mac(body, 'base64'))),
  signed(/message inside/, (_, time, nonce) => {
    const [message, escaped] = [`hub/devices/${nonce}`, `hub%2Fdevices%2F${nonce}`];
    return { message, signature: `SAS sr=${escaped}&sig=${mac(`${escaped}\n${time}`)}&se=${time}` };
  }),
  signed(/mchid=."1900009/, (body, time) => `mchid="1900009191",ts="${time}",mac="${mac(`${time}\n${body}`)}"`),
  signed(/behind a label, "Bearer "/, (body) => `Bearer ${url64(body)}.${mac(url64(body), 'base64url')}`),
  signed(/with a time/, (body, time) =>
    url64(bytes(bigEndian(time, 8), mac(bytes(bigEndian(time, 8), body), 'buffer'))),
  ),
  signed(/rest of the token/, (body, time) => {
    const rest = `${url64(body)}.${url64(bigEndian(time, 4))}`;
    return `${rest}.${mac(rest)}`;
  }),
];

export const TEXTS = [
  signed(/"method".*"path".*"timestamp".*"nonce".*SHA-256 of the message/, (body, time, nonce) => ({
    context: request(time, nonce),
    signature: mac(['POST', '/v1/orders', time, nonce, sum(body)].join('\n')),
  })),
  signed(/"req:v2 "/, (body, time, nonce) => ({
    context: request(time, nonce),
    source: 'text := fmt.Sprintf("req:v2 %s[%d]%s", r.Method, now, body)',
    signature: mac(`req:v2 POST[${time}]${body}`),
  })),
  signed(/^MD5.*but for "sign" and empty ones.*"key="/, (_, time, nonce) => {
    const signature = sum(`nonce=${nonce}&t=${time}&key=${KEY}`, 'hex', 'md5').toUpperCase();
    return { message: JSON.stringify({ t: Number(time), memo: '', nonce, sign: signature }), signature };
  }),
  signed(/Go's sorted query/, (_, time) => ({ message: `z=a%20b&at=${time}`, signature: mac(`at=${time}&z=a+b`) })),
  signed(/"shop".*"total".*"at".*"order".*"currency".*your text/, (_, time, nonce) => ({
    message: JSON.stringify({ order: nonce, at: time, currency: 'EUR', memo: 'gift', total: 2599, shop: 's-12' }),
    source: 'var signed = []string{"shop", "total", "at", "order", "currency"}',
    signature: sum(`s-122599${time}${nonce}EUR${KEY}`, 'hex', 'sha384'),
  })),
  signed(/"shop".*"order".*"at".*"total".*"currency"/, (_, time, nonce) => ({
    message: `shop=s-12&order=${nonce}&at=${time}&total=2599&currency=EUR`,
    signature: mac(`s-12|${nonce}|${time}|2599|EUR`),
  })),
  signed(/sorted by value/, (_, time, nonce) => ({
    message: time,
    context: { nonce },
    signature: sum([KEY, time, nonce].sort().join(''), 'hex', 'sha1'),
  })),
  signed(/sorted JSON/, (_, time) => ({
    message: `{"b": ${time}, "a": "<"}`,
    signature: mac(`{"a":"\\u003c","b":${time}}`),
  })),
  signed(/as compact JSON/, (_, time) => ({
    message: `{ "id": ${time}123456789, "2": 1.0, "a": "x <y>" }`,
    signature: mac(`{"id":${time}123456789,"2":1.0,"a":"x \\u003cy\\u003e"}`),
  })),
  signed(/compact JSON with no HTML escapes/, (_, time) => ({
    message: `{ "id": ${time}123456789, "a": "\\" <y>" }`,
    signature: mac(`{"id":${time}123456789,"a":"\\" <y>"}`),
  })),
  signed(/without its signature/, (_, time) => {
    const signature = mac(`/f/a.png?e=${time}`);
    return { message: `https://example.test/f/a.png?e=${time}&sig=${signature}`, signature };
  }),
  signed(/under "WebAppData"/, (_, time) => ({
    message: `user=jo&auth_date=${time}`,
    signature: mac(`auth_date=${time}\nuser=jo`, 'hex', 'sha256', mac(KEY, 'buffer', 'sha256', 'WebAppData')),
  })),
  signed(/"\(request-target\): "/, (body, time) => {
    const Digest = `SHA-256=${sum(body, 'base64')}`;
    const signature = mac(`(request-target): post /inbox\ndate: ${time}\ndigest: ${Digest}`);
    return {
      context: { method: 'POST', path: '/inbox', Date: time, Digest },
      signature: `keyId="k1",headers="(request-target) date digest",signature="${signature}"`,
    };
  }),
  signed(/URL-escaped.*your text \+ "&"/, (_, time) => ({
    message: `t=${time}&a=x+y`,
    context: { method: 'POST', url: 'https://a.test/p' },
    signature: mac(`POST&https%3A%2F%2Fa.test%2Fp&a%3Dx%2520y%26t%3D${time}`, 'hex', 'sha1', `${KEY}&`),
  })),
  signed(/text as its key/, (_, time) => ({ message: time, signature: mac('', 'hex', 'sha256', `${time}\n${KEY}`) })),
  signed(/canonical request.*narrowed by HMAC/, (body, _time, _nonce, i) => awsRequest(body, i).whole),
  signed(/over the message.*narrowed by HMAC/, (body, _time, _nonce, i) => awsRequest(body, i).bare),
  signed(/canonical request.*narrowed by HMAC/, (body, time, _nonce, i) => {
    const seconds = Number(time) + 86_400 * i;
    return cloudRequest(body, `${seconds}`, [new Date(1000 * seconds).toISOString().slice(0, 10), 'sms', 'tc3_request'])
      .whole;
  }),
  signed(/the lines of the method, Content-MD5/, (_, _time, nonce, i) => {
    const [message, date] = [`/media/${nonce}.png`, `Sun, 2${i} Dec 2026 09:41:07 GMT`];
    const context = { method: 'PUT', 'Content-Type': 'image/png', Date: date };
    return { message, context, signature: mac(`PUT\n\nimage/png\n${date}\n${message}`, 'hex', 'sha1') };
  }),
  signed(/"method".*its path.*its query.*SHA-512 of the message.*"time"/, (body, time) => ({
    context: { time, method: 'POST', url: 'https://a.test/v4/orders?a=1' },
    signature: mac(['POST', '/v4/orders', 'a=1', sum(body, 'hex', 'sha512'), time].join('\n'), 'hex', 'sha512'),
  })),
  signed(/"time" of the context in 8 bytes/, (body, time) => ({
    context: { time },
    signature: mac(bytes(bigEndian(time, 8), body)),
  })),
  signed(/a length \+ "id"/, (body, _, id) => ({
    context: { id },
    signature: mac(bytes(...[id, body].flatMap((part) => [bigEndian(Buffer.byteLength(part), 4), part]))),
  })),
  signed(/MD5 of \(your text \+ "time"/, (body, time) => ({
    context: { time },
    signature: sum(sum(KEY + time, 'hex', 'md5') + body, 'hex', 'md5'),
  })),
  signed(/in lower case/, (body) => sum((body + KEY).toLowerCase(), 'hex', 'md5')),
  signed(/^MD5 of an HMAC with sha256/, (body) => sum(mac(body), 'hex', 'md5')),
  signed(/without its signature/, (body) => ({
    message: body.replace(/}$/, `,"sig":"${mac(body)}"}`),
    signature: mac(body),
  })),
  signed(/PBKDF2 with sha1/, (body) => ({
    context: { salt: 'a signed cookie' },
    signature: mac(body, 'hex', 'sha1', pbkdf2Sync(KEY, 'a signed cookie', 1000, 64, 'sha1')),
  })),
  signed(/decoded from base32/, (body) => ({
    key: 'JBSWY3DPEHPK3PXP',
    signature: mac(body, 'hex', 'sha1', Buffer.from('48656c6c6f21deadbeef', 'hex')),
  })),
];

export const DIGESTS = [
  hashed(/^SHA-256, over the message, hex, behind a label/, (text) => `sha256:${sum(text)}`),
  hashed(/^SHA-384.*"sha384-"/, (text) => `sha384-${sum(text, 'base64', 'sha384')}`),
  hashed(/hashed twice/, (text, i) => ({ context: { salt: NONCES[i] }, digest: sum(sum(text + NONCES[i], 'buffer')) })),
  hashed(/SHA-1 of the message.*SHA-1 of "salt"/, (text, i) => ({
    context: { salt: NONCES[i] },
    digest: sum(sum(text, 'hex', 'sha1') + sum(NONCES[i], 'hex', 'sha1'), 'hex', 'sha1'),
  })),
  hashed(/bytes 4 to 12/, (text) => sum(text, 'hex', 'md5').slice(8, 24)),
  hashed(/with the message's length/, (text) => `${text.length}-${sum(text, 'hex', 'sha1')}`),
  hashed(/^SHA-512, taken 500 times/, (text) => ({
    source: 'for i := 0; i < 500; i++ {',
    digest: Array.from({ length: 500 })
      .reduce((last) => sum(last, 'buffer', 'sha512'), text)
      .toString('hex'),
  })),
  hashed(/colons/, (text) => sum(text, 'hex', 'sha1').toUpperCase().match(/../g).join(':')),
  hashed(/^UUID version 5 in the URL/, uuid5),
  hashed(/"blob "/, (text) => sum(`blob ${text.length}\0${text}`, 'hex', 'sha1')),
  hashed(
    /beside its salt/,
    (text, i) =>
      `{SSHA}${bytes(sum(bytes(text, saltOf(i).subarray(0, 8)), 'buffer', 'sha1'), saltOf(i).subarray(0, 8)).toString('base64')}`,
  ),
  hashed(/^HMAC.*"pepper"/, (text) => ({ context: { pepper: KEY }, digest: mac(text) })),
  hashed(
    /^PBKDF2 with sha256.*1,200 iterations/,
    (text, i) =>
      `pbkdf2_sha256$1200$${NONCES[i]}$${pbkdf2Sync(text, NONCES[i], 1200, 32, 'sha256').toString('base64')}`,
  ),
  hashed(
    /^scrypt/,
    (text, i) => `$scrypt$ln=10,r=8,p=1$${raw64(saltOf(i))}$${raw64(scryptSync(text, saltOf(i), 32, { N: 1024 }))}`,
  ),
  hashed(/^PBKDF2 with sha512/, (text, i) => ({
    context: { salt: NONCES[i], iterations: '1500' },
    digest: pbkdf2Sync(text, Buffer.from(NONCES[i], 'hex'), 1500, 50, 'sha512').toString('hex'),
  })),
  // Computed in Python.
  hashed(/^CRC-32,.*decimal/, (_, i) => ['3699811904', '1104869188'][i]),
  hashed(/base32/, (_, i) => ['7gtvqoqpixmprwawoukqdqge3fr4hmbg', 'f6pfgur3mkv4cqncwtladhjdzoudlw6q'][i]),
  hashed(/first 14 characters of its base32/, (_, i) => ['7gtvqoqpixmprw', 'f6pfgur3mkv4cq'][i]),
  hashed(
    /multihash.*base58/,
    (_, i) => ['QmShCDFmvkTidKGuXQxHjukfGt1fXCNS3ksBPRQS62EjuK', 'QmSiTUg7cuUSrttmKxikbkU4AkE2qZqYCEeHytpvDNYdfW'][i],
  ),
];

/** These need the library and its seeded keys. `signer` is the private key. */
export function keyPairFormats(root, { rsa, ec, k1, ed, sm2 }) {
  const { toHex, toBase64 } = root;
  const pair = (summary, key, signer, sign) => ({
    ...signed(summary, (...args) => ({ key, signature: sign(...args) })),
    signer,
  });
  const [ecPem, edPem] = [root.exportEcPrivateKey(ec.privateKey), root.exportEd25519PrivateKey(ed.privateKey)];
  const jwk = (key) => JSON.stringify(key);
  const point = toHex(root.exportEcPublicKey(k1.publicKey, { format: 'compressed' }));
  return [
    pair(/^RSA PKCS#1 v1.5 with sha256.*hashed twice/, rsa.publicPem, rsa.pem, (body) =>
      toBase64(root.rsaSign(rsa.pem, root.sha256(body))),
    ),
    pair(/base64 with - ~ _/, rsa.publicPem, rsa.pem, (body) =>
      toBase64(root.rsaSign(rsa.pem, body)).replace(/[+/=]/g, (mark) => '-~_'['+/='.indexOf(mark)]),
    ),
    pair(
      /^RSA-PSS with sha512/,
      jwk(root.exportRsaPublicKey(rsa.pem, { format: 'jwk' })),
      jwk(root.exportRsaPrivateKey(rsa.pem, { format: 'jwk' })),
      (body) => root.rsaPssSign(rsa.pem, body, { hash: root.sha512, saltLength: 'max' }),
    ),
    pair(/^ECDSA on P-256 with sha256, raw.*r and s apart/, root.exportEcPublicKey(ec.publicKey), ecPem, (body) =>
      toHex(root.ecdsaSign(ec.privateKey, body, { encoding: 'raw' })).replace(/.{64}/, '$&:'),
    ),
    pair(/^ECDSA on secp256k1 with keccak256/, point, root.exportEcPrivateKey(k1.privateKey), (body) =>
      toHex(root.ecdsaSign(k1.privateKey, body, { hash: root.keccak256 })),
    ),
    pair(
      /^Ed25519.*the timestamp/,
      root.exportEd25519PublicKey(ed.publicKey),
      edPem,
      (body, time) => `${time}:${toHex(root.ed25519Sign(ed.privateKey, `${time}:${body}`))}`,
    ),
    pair(/^SM2.*ASN.1/, toBase64(sm2.publicKey), toHex(sm2.privateKey), (body) =>
      toHex(root.sm2Sign(sm2.privateKey, body)),
    ),
    signed(/^keyed BLAKE2b-256/, (body) => toHex(root.blake2b(body, { key: bytes(KEY), length: 32 }))),
    hashed(/^bcrypt with cost 4/, (text) => root.bcryptHash(text, { cost: 4 })),
    hashed(/^Argon2id/, (text) => root.hashPassword(text, { time: 2, memoryKiB: 64, threads: 2 })),
  ];
}
