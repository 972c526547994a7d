// Two chains of additions and XORs, each needing the one before, for the host to time. Unlike Salsa20 itself, they run
// at the same speed before and after the runtime has optimized them.

export function scalarChain(links: u32, seed: u32): u32 {
  const other = seed * 3;
  let x = seed;
  for (let link: u32 = 0; link < links; link++) {
    // unroll
    for (let i = 0; i < 32; i++) {
      x = (x + seed) ^ other;
    }
  }
  return x;
}

export function vectorChain(links: u32, seed: u32): u32 {
  const seeds = i32x4.splat(seed);
  const other = i32x4.splat(seed * 3);
  let x = seeds;
  for (let link: u32 = 0; link < links; link++) {
    // unroll
    for (let i = 0; i < 32; i++) {
      x = v128.xor(i32x4.add(x, seeds), other);
    }
  }
  return i32x4.extract_lane(x, 0);
}
