// The page's Web Worker. It takes one request, and the page ends it to cancel the search or to be rid of its secrets.
import type { AdviceInput } from '../diagnosis/advice/advice.js';
import { investigate, type Outcome } from '../diagnosis/front-end/investigate.js';
import type { DiagnosisJob } from '../diagnosis/run.js';

export interface SearchRequest {
  job: DiagnosisJob;
  input: AdviceInput;
}

export type SearchReply = { thoroughFraction: number } | { outcome: Outcome } | { failure: string };

function reply(message: SearchReply): void {
  postMessage(message);
}

addEventListener('message', async ({ data: { job, input } }: MessageEvent<SearchRequest>) => {
  try {
    reply({
      outcome: await investigate(job, input, { onThorough: (thoroughFraction) => reply({ thoroughFraction }) }),
    });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
});
