// The script of dist/diagnose.html: it joins the form, the worker and the result.
import type { DiagnosisJob } from '../diagnosis/run.js';
import { button, byId } from './elements.js';
import { EXAMPLES } from './examples.js';
import { holdsFiles } from './field.js';
import { FieldRefused, InputForm } from './form.js';
import { JOB_FORMS } from './job-forms.js';
import { failureView, outcomeView } from './outcome-view.js';
import type { SearchReply, SearchRequest } from './search-worker.js';

/** The text of search-worker.ts, which the build puts here: a page at a `file:` address cannot load another file. */
declare const SEARCH_WORKER: string;

const workerUrl = URL.createObjectURL(new Blob([SEARCH_WORKER], { type: 'text/javascript' }));
const jobChoice = byId<HTMLFormElement>('form').elements.namedItem('job') as RadioNodeList;
const progress = byId<HTMLProgressElement>('progress');

/** Each job keeps what was typed into it. */
const forms = new Map<DiagnosisJob, InputForm>();
let worker: Worker | undefined;

function currentJob(): DiagnosisJob {
  return jobChoice.value as DiagnosisJob;
}

function currentForm(): InputForm {
  const form = forms.get(currentJob()) ?? new InputForm(JOB_FORMS[currentJob()]);
  forms.set(currentJob(), form);
  return form;
}

function setStatus(text: string): void {
  // A screen reader would repeat a text that is set again.
  if (byId('status').textContent !== text) byId('status').textContent = text;
}

/** Ends any search, and shows a result or else the welcome. */
function settle(result?: HTMLElement): void {
  worker?.terminate();
  worker = undefined;
  setStatus('');
  byId('running').hidden = true;
  byId('welcome').hidden = result !== undefined;
  byId('result').replaceChildren(result ?? '');
  if (result) byId('result').focus();
}

function onReply({ data }: MessageEvent<SearchReply>): void {
  if ('outcome' in data) settle(outcomeView(data.outcome));
  else if ('failure' in data) settle(failureView(data.failure));
  else {
    setStatus('None of the usual formats fits. Trying the slow and rare ones, for up to half a minute.');
    progress.value = data.thoroughFraction;
  }
}

function search(request: SearchRequest): void {
  settle();
  worker = new Worker(workerUrl);
  worker.addEventListener('message', onReply);
  worker.addEventListener('error', () => settle(failureView('The browser stopped the search, or would not start it.')));
  worker.postMessage(request);
  progress.removeAttribute('value');
  byId('welcome').hidden = true;
  byId('running').hidden = false;
  byId('running').scrollIntoView({ block: 'nearest' });
  setStatus('Trying the usual formats.');
}

async function diagnose(): Promise<void> {
  try {
    search({ job: currentJob(), input: await currentForm().read() });
  } catch (error) {
    if (!(error instanceof FieldRefused)) throw error;
    settle();
  }
}

function showJob(): void {
  settle();
  byId('fields').replaceChildren(currentForm().element);
}

byId('jobs').addEventListener('change', showJob);
byId('form').addEventListener('submit', (event) => {
  event.preventDefault();
  diagnose();
});
byId('clear').addEventListener('click', () => {
  forms.clear();
  showJob();
});
byId('cancel').addEventListener('click', () => {
  settle();
  setStatus('Cancelled.');
  byId('diagnose').focus();
});

for (const { title, job, values } of EXAMPLES) {
  const run = (): void => {
    jobChoice.value = job;
    forms.delete(job);
    showJob();
    currentForm().fill(values);
    diagnose();
  };
  byId('examples').append(button(title, run));
}

// A file that misses its field would replace the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => holdsFiles(event) && event.preventDefault());
}

showJob();
