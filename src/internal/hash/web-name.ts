import type { HashAlgorithm } from './algorithm.js';

/** The hash's name in WebCrypto, which has only these four. */
export function webCryptoName({ name }: HashAlgorithm): string | undefined {
  return /^sha(1|256|384|512)$/.test(name) ? name.replace('sha', 'SHA-') : undefined;
}
