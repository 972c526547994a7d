// Where main does not do what a release did, and why. `calls` matches the labels, and `now` lists main's outcomes.
// A row is for what was wrong or unsafe, or cannot be kept beside another release. Any other difference is a break.
export const CORRECTED = [
  {
    releases: ['0.1.0'],
    calls:
      /^RSA public key from (a bundle of .*DH parameters|(public PKCS#1|e = 3), saved as the label \w+ PARAMETERS)/,
    now: ['INVALID_KEY', 'another answer'],
    reason: 'DH parameters were read as an RSA key, which anyone can decrypt for. Two integers so labelled are no key.',
  },
  {
    releases: ['0.1.0', '0.2.0'],
    calls: /^RSA public key from a bundle of a damaged certificate and (a certificate|its issuer)$/,
    now: ['INVALID_KEY'],
    reason: 'The certificate after a damaged one was taken for the key, though it is the issuer.',
  },
  {
    releases: ['0.1.0', '0.2.0'],
    calls: /^RSA public key from (a large key with e = 17 and no label|ten thousand blocks and a key)$/,
    now: ['INVALID_KEY', 'LIMIT_EXCEEDED'],
    reason: 'To read such text safely takes so long that a stranger could stall the process with it.',
  },
  {
    releases: ['0.2.0'],
    calls: / key from (a path|a file of other text|a bare key, (a line of text|short, in ASCII), as bytes)$/,
    now: ['INVALID_KEY'],
    reason: 'A path or a text file became a key as it stood, which anyone can guess.',
  },
  {
    releases: ['0.1.0'],
    calls: /^SM2 \w+ key from (PKCS#8 with byte \d+ changed|.* whose point is damaged|.* two curves and has no point)$/,
    now: ['INVALID_KEY'],
    reason: 'A key that contradicts itself was used, though its scalar or its curve may be the damaged part.',
  },
  {
    releases: ['0.1.0'],
    calls: /^RSA public key from SPKI with byte 23 changed$/,
    now: ['INVALID_KEY'],
    reason: 'Bits that the BIT STRING calls unused were read as part of the key, so Go and OpenSSL see another key.',
  },
  {
    releases: ['0.1.0'],
    calls: /^an envelope with two keys/,
    now: ['VERIFICATION_FAILED'],
    reason: 'The sender text is passed on to other tools, which may take the key that did not sign.',
  },
  {
    releases: ['0.1.0'],
    calls: /^(?!rsa).* then an encoding$/,
    now: ['INVALID_ARGUMENT'],
    reason: "A hash ignored 'hex' after its data, and so hashed other bytes or gave another type than was asked for.",
  },
  {
    releases: ['0.1.0'],
    calls: /^rsaPkcs1Decrypt with \w+ the option (aad|onProgress|limits)$/,
    now: ['INVALID_ARGUMENT'],
    reason:
      'An option that no RSA function has was ignored. It is an error everywhere, so that none seems to be in force.',
  },
  {
    releases: ['0.1.0'],
    calls: /^types: return 'type' in key \? key\.bits/,
    now: ['a type error'],
    reason:
      "A KeyObject has a type and no bits. No type lets this compile beside callers/0.2.0.ts; 'bits' in key does.",
  },
];
