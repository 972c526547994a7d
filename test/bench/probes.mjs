// The measurements that both Node and Chromium make.
import { createCases, FAMILIES } from './all-cases.mjs';
import { longestStall, STALL_WORK, sidesOf, timeFirstCall, timeWarm } from './measure.mjs';

export function createProbes(keys, host) {
  const find = async ({ family, title }) => (await createCases(family, keys, host))[title];
  return {
    async list() {
      const rows = [];
      for (const family of Object.keys(FAMILIES)) {
        for (const [title, testCase] of Object.entries(await createCases(family, keys, host))) {
          const { node, chromium, firstCall } = testCase;
          const peers = Object.keys(sidesOf(testCase)).slice(1);
          rows.push({ family, title, peers, targets: host ? node : chromium, firstCall });
        }
      }
      return rows;
    },
    warm: async (row) => timeWarm(await find(row), ['ours', ...row.peers]),
    first: async (row, side) => timeFirstCall(await find(row), side),
    async stall(name) {
      const work = STALL_WORK[name]();
      // The peers compile their WebAssembly in the background when they are loaded.
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return [await longestStall(work), await longestStall(work)];
    },
  };
}

globalThis.createProbes = createProbes;
