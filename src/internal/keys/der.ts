// The little of DER (X.690) that keys, certificates and SM2 ciphertexts need.
import { type Bytes, join, uint32BE } from '../base/bytes.js';
import { decodeHex, encodeHex } from '../base/hex.js';
import { integerBytes } from '../base/integers.js';
import { checkLimit } from '../base/limits.js';

export const INTEGER = 0x02;
export const BIT_STRING = 0x03;
export const OCTET_STRING = 0x04;
const NULL = 0x05;
export const OBJECT_ID = 0x06;
export const SEQUENCE = 0x30;
export const EXPLICIT_0 = 0xa0;

const CONSTRUCTED = 0x20;
const MAX_DEPTH = 32;
/** More than any structure that is read here has. */
const MAX_FIELDS = 16;

export interface DerNode {
  tag: number;
  content: Uint8Array;
  /** The length of the header and the content together. */
  size: number;
}

/** The element that `bytes` starts with. Undefined if it is cut off or its length is not in shortest form. */
export function readNode(bytes: Uint8Array): DerNode | undefined {
  if (bytes.length < 2) return undefined;
  let length = bytes[1];
  let start = 2;
  if (length >= 0x80) {
    start += length - 0x80;
    length = bytes.subarray(2, start).reduce((sum, byte) => 256 * sum + byte, 0);
    if (length < 0x80 || bytes[2] === 0) return undefined;
  }
  const size = start + length;
  return size <= bytes.length ? { tag: bytes[0], content: bytes.subarray(start, size), size } : undefined;
}

/** Whether `bytes` is one SEQUENCE and nothing more. */
export function isOneSequence(bytes: Uint8Array): boolean {
  return bytes[0] === SEQUENCE && readNode(bytes)?.size === bytes.length;
}

/** Whether `bytes` starts as the DER of a key does, whole or not. Text can start with 0x30, but not go on like this. */
export function startsLikeDer([tag, length, firstTag, , innerTag]: Uint8Array): boolean {
  return (
    tag === SEQUENCE && (length > 0x80 || firstTag === INTEGER || (firstTag === SEQUENCE && innerTag === OBJECT_ID))
  );
}

/** Whether `bytes` is a run of whole elements, all the way down. It keeps nothing, so width costs no memory. */
export function isWellFormed(bytes: Uint8Array, depth = 1): boolean {
  for (let offset = 0; offset < bytes.length; ) {
    checkLimit(depth, MAX_DEPTH, 'the nesting of DER');
    const node = readNode(bytes.subarray(offset));
    if (!node || (node.tag & CONSTRUCTED && !isWellFormed(node.content, depth + 1))) return false;
    offset += node.size;
  }
  return true;
}

/** The first fields of a SEQUENCE, or none if `node` is not a whole one. */
export function fieldsOf(node: DerNode | undefined): DerNode[] {
  const fields: DerNode[] = [];
  for (let offset = 0; node?.tag === SEQUENCE && offset < node.content.length && fields.length < MAX_FIELDS; ) {
    const field = readNode(node.content.subarray(offset));
    if (!field) return [];
    fields.push(field);
    offset += field.size;
  }
  return fields;
}

export function hasTags(fields: DerNode[], ...tags: number[]): boolean {
  return tags.every((tag, i) => fields[i]?.tag === tag);
}

/** The big-endian bytes of an INTEGER that is not negative and is in shortest form. */
export function unsignedBytes({ tag, content }: DerNode): Uint8Array | undefined {
  if (tag !== INTEGER || !content.length || content[0] >= 0x80) return undefined;
  if (content[0] > 0 || content.length === 1) return content;
  return content[1] >= 0x80 ? content.subarray(1) : undefined;
}

/** The bytes of a BIT STRING. Some writers count the zeros that end it as unused bits, which loses nothing. */
export function bitStringBytes({ content }: DerNode): Uint8Array | undefined {
  const unused = content[0];
  return unused < 8 && content[content.length - 1] % 2 ** unused === 0 ? content.subarray(1) : undefined;
}

/** Object identifiers are handled as the hex of their content. */
export function readObjectId(node: DerNode | undefined): string | undefined {
  return node?.tag === OBJECT_ID ? encodeHex(node.content) : undefined;
}

export function der(tag: number, ...content: Uint8Array[]): Bytes {
  const length = content.reduce((sum, part) => sum + part.length, 0);
  const lengthBytes = uint32BE(length).subarray(Math.clz32(length) >> 3);
  const header = length < 0x80 ? [tag, length] : [tag, 0x80 + lengthBytes.length, ...lengthBytes];
  return join([new Uint8Array(header), ...content]);
}

export function derInteger(value: bigint): Bytes {
  const bytes = integerBytes(value);
  return der(INTEGER, new Uint8Array(bytes[0] >> 7), bytes);
}

export function derObjectId(hex: string): Bytes {
  return der(OBJECT_ID, decodeHex(hex, 'identifier'));
}

export function derBitString(bytes: Uint8Array): Bytes {
  return der(BIT_STRING, new Uint8Array(1), bytes);
}

/** An AlgorithmIdentifier with NULL parameters. */
export function derAlgorithm(objectId: string): Bytes {
  return der(SEQUENCE, derObjectId(objectId), der(NULL));
}
