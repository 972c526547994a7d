// Makes good arguments bad, one at a time.

/** What the call throws or rejects with. Undefined if it succeeds. */
export async function failureOf(action, args) {
  try {
    await action(...args);
  } catch (error) {
    return error;
  }
  return undefined;
}

export function detached(bytes) {
  const view = Uint8Array.from(bytes);
  structuredClone(view.buffer, { transfer: [view.buffer] });
  return view;
}

/** For each Uint8Array at any depth, its place and a copy of `value` in which that one is detached. */
export function* withOneDetached(value, place = '') {
  if (value instanceof Uint8Array) yield [place, detached(value)];
  if (Array.isArray(value)) {
    for (const [i, item] of value.entries()) {
      for (const [at, spoiled] of withOneDetached(item, `${place}[${i}]`)) yield [at, value.with(i, spoiled)];
    }
  }
  for (const name of value?.constructor === Object ? Object.keys(value) : []) {
    for (const [at, spoiled] of withOneDetached(value[name], name)) yield [at, { ...value, [name]: spoiled }];
  }
}
