// The measurements that both Node and Chromium make.
import { createCases } from './all-cases.mjs';
import { longestStall, STALL_WORK, sidesOf, timeFirstCall, timeWarm } from './measure.mjs';

export function createProbes(keys, host) {
  let cases;
  const all = async () => {
    cases ??= await createCases(keys, host);
    return cases;
  };
  return {
    list: async () =>
      Object.entries(await all()).map(([title, testCase]) => {
        const { node, chromium, firstCall } = testCase;
        return { title, sides: sidesOf(testCase).map(([name]) => name), node, chromium, firstCall };
      }),
    warm: async (title) => timeWarm((await all())[title]),
    first: async (title, side) => timeFirstCall((await all())[title], side),
    async stall(name) {
      const work = STALL_WORK[name]();
      // The peers compile their WebAssembly in the background when they are loaded.
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return [await longestStall(work), await longestStall(work)];
    },
  };
}

globalThis.createProbes = createProbes;
