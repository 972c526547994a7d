// The three diagnoses behind one door, for the public functions, the command and the page.
import type { ProgressOptions } from '../../index.js';
import { searchCiphertext } from './ciphertext/search.js';
import type { Search } from './model/scope.js';
import type { FullFinding } from './print/finding.js';
import { searchLater, searchNow } from './search/driver.js';
import { type DiagnosisOptions, type InputShape, type Inquiry, openInquiry, readThorough } from './search/inquiry.js';
import { searchDigest, searchSignature } from './signed/search.js';

export type DiagnosisJob = 'ciphertext' | 'signature' | 'digest';

const JOBS: Record<DiagnosisJob, InputShape & { search(inquiry: Inquiry): Search<FullFinding[]> }> = {
  ciphertext: { required: ['key', 'ciphertext'], optional: ['iv', 'aad', 'plaintext'], search: searchCiphertext },
  signature: { required: ['key', 'signature'], optional: ['message'], search: searchSignature },
  digest: { required: ['message', 'digest'], optional: [], search: searchDigest },
};

export function runDiagnosis(job: DiagnosisJob, input: unknown, options?: DiagnosisOptions): FullFinding[] {
  return searchNow(JOBS[job].search(openInquiry(input, JOBS[job], readThorough(options))));
}

/** What the search learns short of a finding is added to `leads`. */
export async function runDiagnosisAsync(
  job: DiagnosisJob,
  input: unknown,
  options?: DiagnosisOptions & ProgressOptions,
  leads = new Set<string>(),
): Promise<FullFinding[]> {
  const inquiry = openInquiry(input, JOBS[job], readThorough(options, true));
  return searchLater(JOBS[job].search({ ...inquiry, leads }), options ?? {});
}
