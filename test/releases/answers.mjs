// Gives a release and main the same calls, and compares what they answer.

async function outcomeOf(call, packages) {
  try {
    return { answer: await call(packages) };
  } catch (error) {
    return { error };
  }
}

/** Whether `now` has all that `before` had. An object may have gained fields. */
function covers(now, before) {
  if (typeof before === 'function') return typeof now === 'function';
  if (before === null || typeof before !== 'object') return Object.is(now, before);
  if (before instanceof Uint8Array) return now instanceof Uint8Array && Buffer.compare(now, before) === 0;
  if (Array.isArray(before) && now?.length !== before.length) return false;
  return now instanceof Object && Object.entries(before).every(([name, value]) => covers(now[name], value));
}

/** Some calls draw a single byte, so one repetition would not do. */
async function isRepeatable(call, answer) {
  for (let i = 0; i < 4; i++) if (!covers(await call(), answer)) return false;
  return true;
}

/** `differences` has a label, an outcome (main's error code, or 'another answer') and a detail for each. */
export async function compareAnswers(calls, release, main) {
  const differences = [];
  let answered = 0;
  for (const [label, call] of calls) {
    const before = await outcomeOf(call, release);
    if (before.error) continue;
    answered++;
    const { answer, error } = await outcomeOf(call, main);
    if (error) {
      differences.push({ label, outcome: error.code ?? error.name, detail: error.message });
    } else if (!covers(answer, before.answer)) {
      // Where the release draws randomness it differs from itself too, and any answer will do.
      if (await isRepeatable(() => call(release), before.answer)) {
        differences.push({ label, outcome: 'another answer', detail: '' });
      }
    }
  }
  return { answered, differences };
}
