// What the page and the command do with an input: the quick search, then the thorough one, then advice.
import { type Advice, type AdviceInput, adviceFor } from '../advice/advice.js';
import type { FullFinding } from '../print/finding.js';
import { type DiagnosisJob, runDiagnosisAsync } from '../run.js';

export interface Outcome {
  findings: FullFinding[];
  /** Only when nothing fits. */
  advice?: Advice;
}

export interface Investigation {
  /** Stops after the quick search. */
  quickOnly?: boolean;
  /** Follows the thorough search, from 0 to 1. */
  onThorough(fraction: number): void;
}

export async function investigate(
  job: DiagnosisJob,
  input: AdviceInput,
  { quickOnly = false, onThorough }: Investigation,
): Promise<Outcome> {
  let findings = await runDiagnosisAsync(job, input);
  if (!findings.length && !quickOnly) {
    onThorough(0);
    findings = await runDiagnosisAsync(job, input, { thorough: true, onProgress: onThorough });
  }
  return findings.length ? { findings } : { findings, advice: adviceFor(job, input, !quickOnly) };
}
