// Argon2i and Argon2id, version 0x13 (RFC 9106 section 3), in AssemblyScript. The input is H0; the output is
// the tag. BLAKE2b's `absorb` is exported from here too, so that bundles hold one copy of it.
import { mixBlocks } from './parts/argon2-block';
import { compress, initialize } from './parts/blake2b';
import { IO, SCRATCH } from './parts/layout';

export { absorb } from './parts/blake2b';

const ARGON2I: u32 = 1;
const BLOCK: u32 = 1024;
const BLOCKS_PER_STEP = 512;

// The first block of SCRATCH belongs to mixBlocks.
const ZERO: usize = SCRATCH + BLOCK;
const COUNTERS: usize = ZERO + BLOCK;
const ADDRESSES: usize = COUNTERS + BLOCK;
const STATE: usize = ADDRESSES + BLOCK;
const MESSAGE: usize = STATE + 64;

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
  memory.fill(MESSAGE + length, 0, 128);
  initialize(STATE, digestLength);
  for (let offset: u32 = 0; offset < length; offset += 128) {
    compress(STATE, MESSAGE + offset, min(offset + 128, length), offset + 128 >= length);
  }
}

/** H' of section 3.3, over the input that starts 4 bytes into MESSAGE. */
function longHash(output: usize, outputLength: u32, inputLength: u32): void {
  store<u32>(MESSAGE, outputLength);
  hashMessage(4 + inputLength, min(outputLength, 64));
  while (outputLength > 64) {
    memory.copy(output, STATE, 32);
    output += 32;
    outputLength -= 32;
    memory.copy(MESSAGE, STATE, 64);
    hashMessage(64, min(outputLength, 64));
  }
  memory.copy(output, STATE, outputLength);
}

function blockAt(row: u32, column: u32): usize {
  return matrix + (row * laneLength + column) * BLOCK;
}

function seedBlock(): void {
  memory.copy(MESSAGE + 4, IO, 64);
  store<u32>(MESSAGE + 68, index);
  store<u32>(MESSAGE + 72, lane);
  longHash(blockAt(lane, index), BLOCK, 72);
}

/** The next 128 values of J1 and J2 where they must not depend on the password (section 3.4.1.2). */
function nextAddresses(): void {
  store<u64>(COUNTERS, pass);
  store<u64>(COUNTERS, lane, 8);
  store<u64>(COUNTERS, slice, 16);
  store<u64>(COUNTERS, lanes * laneLength, 24);
  store<u64>(COUNTERS, passes, 32);
  store<u64>(COUNTERS, type, 40);
  store<u64>(COUNTERS, (index >> 7) + 1, 48);
  mixBlocks(ADDRESSES, ZERO, COUNTERS, false);
  mixBlocks(ADDRESSES, ZERO, ADDRESSES, false);
}

/** Maps J1 and J2 to a block (section 3.4.2). */
function referenceBlock(random: u64): usize {
  const row = pass === 0 && slice === 0 ? lane : u32(random >> 32) % lanes;
  let area: u32 = (pass === 0 ? slice : 3) * segmentLength;
  if (row === lane) area += index - 1;
  else if (index === 0) area -= 1;
  const square = (u64(u32(random)) * u64(u32(random))) >> 32;
  const column: u32 = (pass === 0 ? 0 : (slice + 1) * segmentLength) + area - 1 - u32((square * u64(area)) >> 32);
  return blockAt(row, column < laneLength ? column : column - laneLength);
}

function fillBlock(): void {
  const column = slice * segmentLength + index;
  const previous = blockAt(lane, (column === 0 ? laneLength : column) - 1);
  let random = load<u64>(previous);
  if (type === ARGON2I || (pass === 0 && slice < 2)) {
    if ((index & 127) === 0 || (pass === 0 && column === 2)) nextAddresses();
    random = load<u64>(ADDRESSES + 8 * (index & 127));
  }
  mixBlocks(blockAt(lane, column), previous, referenceBlock(random), pass > 0);
}

function advance(): void {
  if (++index < segmentLength) return;
  index = 0;
  if (++lane < lanes) return;
  lane = 0;
  if (++slice < 4) return;
  slice = 0;
  pass++;
}

function writeTag(): void {
  for (let offset: usize = 0; offset < BLOCK; offset += 8) {
    let sum: u64 = 0;
    for (let row: u32 = 0; row < lanes; row++) sum ^= load<u64>(blockAt(row, laneLength - 1) + offset);
    store<u64>(MESSAGE + 4 + offset, sum);
  }
  longHash(IO, tagLength, BLOCK);
}

/** `blocks` is already a multiple of 4 × `threads`. */
export function start(variant: u32, time: u32, blocks: u32, threads: u32, length: u32): void {
  type = variant;
  passes = time;
  lanes = threads;
  laneLength = blocks / threads;
  segmentLength = laneLength / 4;
  tagLength = length;
  matrix = IO + (length / BLOCK + 1) * BLOCK;
  pass = 0;
  slice = 0;
  lane = 0;
  index = 0;
}

/** Does a little more work and returns the fraction done. */
export function step(): f64 {
  for (let budget = BLOCKS_PER_STEP; budget > 0 && pass < passes; budget--) {
    if (pass === 0 && slice === 0 && index < 2) {
      seedBlock();
      budget -= 16;
    } else {
      fillBlock();
    }
    advance();
  }
  if (pass === passes) writeTag();
  const blocksInPass = (slice * lanes + lane) * segmentLength + index;
  return (f64(pass) + f64(blocksInPass) / f64(lanes * laneLength)) / f64(passes);
}
