// Finds the format of a ciphertext, a signature or a digest, and writes the code that reads and writes it.
// A tool for development: it is slow, and its answers tell more than a server may. Never run it on others' input.
import type { Data, ProgressOptions } from './index.js';
import type { Finding, FullFinding } from './internal/diagnosis/print/finding.js';
import { runDiagnosis, runDiagnosisAsync } from './internal/diagnosis/run.js';
import type { DiagnosisContext, DiagnosisOptions } from './internal/diagnosis/search/inquiry.js';

export type { DiagnosisContext, DiagnosisOptions, Finding };

/** What every diagnosis takes beside its sample. */
export interface DiagnosisHints<Sample> {
  /** Whatever else you hold, by any name: headers, a timestamp, a salt, costs, a second key. Some may be irrelevant. */
  context?: DiagnosisContext;
  /** The other side's code. Only its string, byte and number literals are read, and it is never run. */
  source?: Data;
  /** Up to 16 further samples, each with the fields that differ from the first. A finding must fit them all. */
  more?: Array<Partial<Omit<Sample, 'source' | 'more'>>>;
}

/** What `diagnoseCiphertext` takes. Each field is text or bytes, as you have it, of at most 1 MiB. */
export interface CiphertextInput extends DiagnosisHints<CiphertextInput> {
  /** A key, a passphrase, or an RSA, EC, SM2 or X25519 private key. */
  key: Data;
  /** One whole message. */
  ciphertext: Data;
  /** The IV or nonce, if it travels apart from the ciphertext. */
  iv?: Data;
  /** Associated data, or the label of RSA-OAEP. */
  aad?: Data;
  /** The whole plaintext, if you know it. Without a tag, random or very short data can be found in no other way. */
  plaintext?: Data;
}

/** What `diagnoseSignature` takes. Each field is text or bytes, as you have it, of at most 1 MiB. */
export interface SignatureInput extends DiagnosisHints<SignatureInput> {
  /** An HMAC secret, or a public key, certificate or private key. */
  key: Data;
  /** What you believe was signed. */
  message: Data;
  /** The signature or MAC, or the whole header that holds it. */
  signature: Data;
}

/** A whole token, such as a JWT or a signed cookie, holds its own message. */
export type TokenInput = Omit<SignatureInput, 'message'>;

/** What `diagnoseDigest` takes. Each field is text or bytes, as you have it, of at most 1 MiB. */
export interface DigestInput extends DiagnosisHints<DigestInput> {
  /** What you believe was hashed, such as a file or a password. */
  message: Data;
  /** The checksum, id, password digest or derived key. */
  digest: Data;
}

/** `samples.map(diagnoseCiphertext)` passes an index or a name in the place of the options. */
function unlessIndex(options: DiagnosisOptions | number | string | undefined): DiagnosisOptions | undefined {
  const isIndex = Number.isInteger(options) || typeof options === 'string' || options === null;
  return isIndex ? undefined : (options as DiagnosisOptions | undefined);
}

function published(findings: FullFinding[]): Finding[] {
  return findings.map(({ keyPath: _path, headline: _headline, ...finding }) => finding);
}

/**
 * Finds the format in which a key opens a ciphertext. The best finding comes first. None means that nothing fitted, and
 * several that the input cannot tell them apart. For development only: never run it on a server for other people's
 * input.
 *
 * @example
 * ```ts
 * import { diagnoseCiphertext } from 'cryptoparity/diagnose';
 *
 * const [finding] = diagnoseCiphertext({
 *   key: '000102030405060708090a0b0c0d0e0f',
 *   ciphertext: 'nEHge1ov04YbxH4FEIZt/FcoqJyVSntkMld4n2ZCAY/c',
 * });
 * console.log(finding?.certainty); // proven
 * console.log(new TextDecoder().decode(finding?.plaintext)); // hello
 * // finding.typescript and finding.go hold the code for this format.
 * ```
 */
export function diagnoseCiphertext(input: CiphertextInput, options?: DiagnosisOptions | number | string): Finding[] {
  return published(runDiagnosis('ciphertext', input, unlessIndex(options)));
}

/** `diagnoseCiphertext` without blocking the event loop. */
export async function diagnoseCiphertextAsync(
  input: CiphertextInput,
  options?: DiagnosisOptions & ProgressOptions,
): Promise<Finding[]> {
  return published(await runDiagnosisAsync('ciphertext', input, options));
}

/**
 * Finds the format in which a signature or MAC verifies. The list is empty if nothing fitted. For development only: as
 * a check it would accept MD5, changed messages, and a MAC made with the text of a public key.
 *
 * @example
 * ```ts
 * import { diagnoseSignature } from 'cryptoparity/diagnose';
 *
 * const signature = 'iKqz7ejTrflNJquQ07r9SiCDBww7zOnAFO4EpEOEfAs=';
 * const [finding] = diagnoseSignature({ key: 'secret', message: 'hello', signature });
 * console.log(finding?.certainty); // proven
 * ```
 */
export function diagnoseSignature(
  input: SignatureInput | TokenInput,
  options?: DiagnosisOptions | number | string,
): Finding[] {
  return published(runDiagnosis('signature', input, unlessIndex(options)));
}

/** `diagnoseSignature` without blocking the event loop. */
export async function diagnoseSignatureAsync(
  input: SignatureInput | TokenInput,
  options?: DiagnosisOptions & ProgressOptions,
): Promise<Finding[]> {
  return published(await runDiagnosisAsync('signature', input, options));
}

/** Finds how a digest was made from a message. The list is empty if nothing fitted. For development only. */
export function diagnoseDigest(input: DigestInput, options?: DiagnosisOptions): Finding[] {
  return published(runDiagnosis('digest', input, options));
}

/** `diagnoseDigest` without blocking the event loop. */
export async function diagnoseDigestAsync(
  input: DigestInput,
  options?: DiagnosisOptions & ProgressOptions,
): Promise<Finding[]> {
  return published(await runDiagnosisAsync('digest', input, options));
}
