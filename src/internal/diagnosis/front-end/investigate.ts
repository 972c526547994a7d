// What the page and the command do with an input: the quick search, then the thorough one, then advice.
import { type Advice, type AdviceInput, adviceFor } from '../advice/advice.js';
import { leftOutFormat } from '../advice/left-out.js';
import { look } from '../advice/seen.js';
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
  const leads = new Set<string>();
  let findings = await runDiagnosisAsync(job, input, {}, leads);
  // No search will find a format that is recognised as one that is left out.
  const goesOn = !findings.length && !quickOnly && !leftOutFormat(job, look(input[job] ?? ''));
  if (goesOn) {
    onThorough(0);
    findings = await runDiagnosisAsync(job, input, { thorough: true, onProgress: onThorough }, leads);
  }
  return findings.length ? { findings } : { findings, advice: adviceFor(job, input, goesOn, [...leads]) };
}
