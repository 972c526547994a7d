import { createCipheriv } from 'node:crypto';
import { diagnoseCiphertext } from 'cryptoparity/diagnose';
import { expect, test } from 'vitest';

test('a well-known IV that only happens to give letters comes with a doubt', () => {
  const key = 'plum.harbour.demo.2026';
  const plaintext = '+46 70 000 12 34 (mobile)';
  const repeated = Buffer.alloc(32, key);
  const cipher = createCipheriv('aes-256-cbc', repeated, repeated.subarray(0, 16));
  const ciphertext = Buffer.concat([cipher.update(plaintext), cipher.final()]).toString('base64');

  const findings = diagnoseCiphertext({ key, ciphertext });
  const undoubted = findings.filter(({ doubts }) => !doubts.length);
  expect(findings).not.toEqual([]);
  expect(undoubted.filter((finding) => Buffer.from(finding.plaintext).toString() !== plaintext)).toEqual([]);
});
