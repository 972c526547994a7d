// Argon2i and Argon2id, version 0x13 (RFC 9106 section 3), in AssemblyScript. The input is H0; the output is the tag.
// One thread calls `step`. Several that share the memory each have an instance, and divide the segments between them.
import { beginMix, endMix } from './parts/argon2-block';
import { compress, initialize } from './parts/blake2b';
import { IO, SCRATCH } from './parts/layout';

const ARGON2I: u32 = 1;
const BLOCK: u32 = 1024;
const BLOCKS_PER_STEP: u32 = 512;

// Places in a thread's scratch area, whose first block belongs to the compression function.
const ZERO: usize = BLOCK;
const COUNTERS: usize = ZERO + BLOCK;
const ADDRESSES: usize = COUNTERS + BLOCK;
const STATE: usize = ADDRESSES + BLOCK;
const MESSAGE: usize = STATE + 64;

let scratch: usize = SCRATCH;
let type: u32 = 0;
let passes: u32 = 0;
let lanes: u32 = 0;
let laneLength: u32 = 0;
let segmentLength: u32 = 0;
let tagLength: u32 = 0;
let matrix: usize = 0;

// The next block to compute.
let pass: u32 = 0;
let slice: u32 = 0;
let lane: u32 = 0;
let index: u32 = 0;

/** Hashes MESSAGE, leaving the digest in STATE. */
function hashMessage(length: u32, digestLength: u32): void {
  memory.fill(scratch + MESSAGE + length, 0, 128);
  initialize(scratch + STATE, digestLength);
  for (let offset: u32 = 0; offset < length; offset += 128) {
    compress(scratch + STATE, scratch + MESSAGE + offset, min(offset + 128, length), offset + 128 >= length);
  }
}

/** H' of section 3.3, over the input that starts 4 bytes into MESSAGE. */
function longHash(output: usize, outputLength: u32, inputLength: u32): void {
  store<u32>(scratch + MESSAGE, outputLength);
  hashMessage(4 + inputLength, min(outputLength, 64));
  while (outputLength > 64) {
    memory.copy(output, scratch + STATE, 32);
    output += 32;
    outputLength -= 32;
    memory.copy(scratch + MESSAGE, scratch + STATE, 64);
    hashMessage(64, min(outputLength, 64));
  }
  memory.copy(output, scratch + STATE, outputLength);
}

function blockAt(row: u32, column: u32): usize {
  return matrix + (row * laneLength + column) * BLOCK;
}

function seedBlock(): void {
  memory.copy(scratch + MESSAGE + 4, IO, 64);
  store<u32>(scratch + MESSAGE + 68, index);
  store<u32>(scratch + MESSAGE + 72, lane);
  longHash(blockAt(lane, index), BLOCK, 72);
}

/** The next 128 values of J1 and J2 where they must not depend on the password (section 3.4.1.2). */
function nextAddresses(): void {
  const counters = scratch + COUNTERS;
  const addresses = scratch + ADDRESSES;
  store<u64>(counters, pass);
  store<u64>(counters, lane, 8);
  store<u64>(counters, slice, 16);
  store<u64>(counters, lanes * laneLength, 24);
  store<u64>(counters, passes, 32);
  store<u64>(counters, type, 40);
  store<u64>(counters, (index >> 7) + 1, 48);
  for (let round = 0; round < 2; round++) {
    beginMix(addresses, scratch + ZERO, round === 0 ? counters : addresses, false, scratch);
    endMix(addresses, addresses, scratch);
  }
}

function isDataIndependent(): bool {
  return type === ARGON2I || (pass === 0 && slice < 2);
}

/** The block that the one at `position` in this segment refers to (section 3.4.2). */
function referenceBlock(position: u32, previous: usize): usize {
  const random = load<u64>(isDataIndependent() ? scratch + ADDRESSES + 8 * (position & 127) : previous);
  const row = pass === 0 && slice === 0 ? lane : u32(random >> 32) % lanes;
  let area: u32 = (pass === 0 ? slice : 3) * segmentLength;
  if (row === lane) area += position - 1;
  else if (position === 0) area -= 1;
  const square = (u64(u32(random)) * u64(u32(random))) >> 32;
  const column: u32 = (pass === 0 ? 0 : (slice + 1) * segmentLength) + area - 1 - u32((square * u64(area)) >> 32);
  return blockAt(row, column < laneLength ? column : column - laneLength);
}

function fillBlock(): void {
  const column = slice * segmentLength + index;
  const output = blockAt(lane, column);
  const previous = blockAt(lane, (column === 0 ? laneLength : column) - 1);
  if (isDataIndependent() && ((index & 127) === 0 || (pass === 0 && column === 2))) nextAddresses();
  beginMix(output, previous, referenceBlock(index, previous), pass > 0, scratch);
  endMix(output, index + 1 < segmentLength ? referenceBlock(index + 1, output) : output, scratch);
}

/** Computes blocks of this segment while the budget lasts, and returns what is left of it. */
function fillSegment(budget: i32): i32 {
  for (; budget > 0 && index < segmentLength; index++) {
    const isSeed = pass === 0 && slice === 0 && index < 2;
    if (isSeed) seedBlock();
    else fillBlock();
    budget -= isSeed ? 16 : 1;
  }
  return budget;
}

function nextSegment(): void {
  index = 0;
  if (++lane < lanes) return;
  lane = 0;
  if (++slice < 4) return;
  slice = 0;
  pass++;
}

export function writeTag(): void {
  for (let offset: usize = 0; offset < BLOCK; offset += 8) {
    let sum: u64 = 0;
    for (let row: u32 = 0; row < lanes; row++) sum ^= load<u64>(blockAt(row, laneLength - 1) + offset);
    store<u64>(scratch + MESSAGE + 4 + offset, sum);
  }
  longHash(IO, tagLength, BLOCK);
}

/** `blocks` is already a multiple of 4 × `threads`. It touches no memory. */
export function start(variant: u32, time: u32, blocks: u32, threads: u32, length: u32): void {
  type = variant;
  passes = time;
  lanes = threads;
  laneLength = blocks / threads;
  segmentLength = laneLength / 4;
  tagLength = length;
  matrix = IO + (length / BLOCK + 1) * BLOCK;
  beginSegment(0);
}

/** Does a little more work and returns the fraction done. */
export function step(): f64 {
  for (let budget: i32 = BLOCKS_PER_STEP; budget > 0 && pass < passes; ) {
    budget = fillSegment(budget);
    if (index === segmentLength) nextSegment();
  }
  if (pass === passes) writeTag();
  const blocksInPass = (slice * lanes + lane) * segmentLength + index;
  return (f64(pass) + f64(blocksInPass) / f64(lanes * laneLength)) / f64(passes);
}

/** Each helping thread has IO bytes of scratch of its own, behind the matrix. */
export function useScratch(helper: u32): void {
  scratch = blockAt(lanes, 0) + helper * IO;
}

export function laneCount(): u32 {
  return lanes;
}

export function segmentCount(): u32 {
  return 4 * lanes * passes;
}

/** Segments are numbered lane by lane, then slice by slice. */
export function beginSegment(segment: u32): void {
  lane = segment % lanes;
  slice = (segment / lanes) % 4;
  pass = segment / lanes / 4;
  index = 0;
}

export function continueSegment(): bool {
  fillSegment(BLOCKS_PER_STEP);
  return index < segmentLength;
}
