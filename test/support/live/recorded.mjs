import { decodeValue, mismatch } from '../vectors.mjs';
import { assertSame } from './inputs.mjs';

/** The recorded calls that an Async twin can make too: those on literal arguments. */
export function recordedTwinChecks(packages, files) {
  const twinOf = ({ call }) => call.startsWith('root.') && packages.root[`${call.slice('root.'.length)}Async`];
  const checks = Object.entries(files).flatMap(([file, { cases }]) =>
    cases.flatMap(({ name, calls }) =>
      calls
        .filter((call) => twinOf(call) && !/"(result|buffer)":/.test(JSON.stringify(call.args)))
        .map((call, i) => [
          `${file}: ${name}: twin ${i} (${call.call})`,
          async () => {
            const outcome = await twinOf(call)(...decodeValue(call.args, [], packages)).then(
              (result) => ({ result }),
              (error) => ({ error }),
            );
            assertSame(mismatch(call, outcome), undefined);
            if (call.throws) assertSame(outcome.error instanceof packages.root.CryptoParityError, true);
          },
        ]),
    ),
  );
  return Object.fromEntries(checks);
}
