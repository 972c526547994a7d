// The packages of DARE 2.0 (github.com/minio/sio, DARE.md):
//
//   version(1) ‖ cipher(1) ‖ payload length - 1 (2, little-endian) ‖ stream ID(12) ‖ ciphertext ‖ tag(16)
//
// The first four bytes are the associated data. The top bit of the ID marks the final package, the only one that
// may be short. The nonce is the ID with the package's number XORed into its last four bytes.
import { type Bytes, equalBytes, join } from '../base/bytes.js';
import { fail } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { type Aead, type AeadCall, TAG_LENGTH } from './aead.js';
import { CHACHA } from './chacha-poly.js';
import { failDecryption } from './failure.js';
import { GCM } from './gcm.js';

/** The cipher of a DARE stream. */
export type DareCipher = 'aes-gcm' | 'chacha20-poly1305';

/** One package, ready for its cipher. */
export interface DarePackage {
  header: Uint8Array;
  aead: Aead;
  call: AeadCall;
}

/** Both lists are in the order of the header's cipher byte. */
export const DARE_CIPHERS: readonly DareCipher[] = ['aes-gcm', 'chacha20-poly1305'];
const AEADS = [GCM, CHACHA];

export const STREAM_ID_LENGTH = 12;
export const PAYLOAD_LENGTH = 65536;
export const PACKAGE_OVERHEAD = 32;
export const PACKAGE_LENGTH = 65568;

const VERSION_1 = 0x10;
const VERSION_2 = 0x20;
const ID_START = 4;
const NUMBER_START = 8;
const HEADER_LENGTH = 16;
const FINAL = 0x80;

/** One message for every cause. */
export function failDare(): never {
  return failDecryption('the data did not authenticate as DARE; check the key, and that it is whole and unchanged');
}

function writeHeader(cipherByte: number, streamId: Uint8Array, payloadLength: number, final: boolean): Bytes {
  const stored = payloadLength - 1;
  const header = join([Uint8Array.of(VERSION_2, cipherByte, stored, stored >> 8), streamId]);
  header[ID_START] = final ? header[ID_START] | FINAL : header[ID_START] & ~FINAL;
  return header;
}

export function preparePackage(key: Uint8Array, header: Uint8Array, number: number, input: Uint8Array): DarePackage {
  // Past this, 256 TiB in, the nonces would repeat.
  checkLimit(number + 1, 2 ** 32, 'the number of packages in a stream');
  const nonce = header.slice(ID_START);
  for (let i = 0; i < 4; i++) nonce[NUMBER_START + i] ^= number >>> (8 * i);
  return { header, aead: AEADS[header[1]], call: { key, nonce, input, aad: header.subarray(0, ID_START) } };
}

/** Takes the payloads in order. None is empty, and all but the final one are full. */
export type Packer = (payload: Uint8Array, final: boolean) => DarePackage;

export function createPacker(key: Uint8Array, cipher: DareCipher, streamId: Uint8Array): Packer {
  const cipherByte = DARE_CIPHERS.indexOf(cipher);
  let number = 0;
  return (payload, final) =>
    preparePackage(key, writeHeader(cipherByte, streamId, payload.length, final), number++, payload);
}

/** Checks all but the tags. */
export interface Unpacker {
  /** Takes the data in pieces of `PACKAGE_LENGTH`. Only the last may be shorter, so `end` refuses any other short one. */
  unpack(piece: Uint8Array): DarePackage;
  /** Fails unless the data was empty or ended with a final package. */
  end(): void;
}

function readFirstHeader(piece: Uint8Array): Bytes {
  if (piece[0] === VERSION_1 && piece[1] < AEADS.length) {
    fail('UNSUPPORTED', 'the data is DARE 1.0, which cannot detect truncation; encrypt it again in Go as DARE 2.0');
  }
  return piece[1] < AEADS.length ? piece.slice(0, HEADER_LENGTH) : failDare();
}

export function createUnpacker(key: Uint8Array): Unpacker {
  let first: Bytes | undefined;
  let number = 0;
  let final = false;
  return {
    unpack(piece: Uint8Array): DarePackage {
      first ??= readFirstHeader(piece);
      if (final || piece.length <= HEADER_LENGTH + TAG_LENGTH) failDare();
      final = (piece[ID_START] & FINAL) !== 0;
      // The first header and the piece's length leave only one header that this package can have.
      const header = writeHeader(first[1], first.subarray(ID_START), piece.length - PACKAGE_OVERHEAD, final);
      if (!equalBytes(header, piece.subarray(0, HEADER_LENGTH))) failDare();
      return preparePackage(key, header, number++, piece.subarray(HEADER_LENGTH));
    },
    end(): void {
      if (first && !final) failDare();
    },
  };
}
