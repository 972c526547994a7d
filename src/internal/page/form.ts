// The fields of one job, and the input that they make.
import { CryptoParityError } from '../../index.js';
import type { AdviceInput } from '../diagnosis/advice/advice.js';
import { readHeaderLines } from '../diagnosis/front-end/header-lines.js';
import { button, type Child, element } from './elements.js';
import { Field, type FieldWording } from './field.js';
import { CONTEXT, type JobForm, SOURCE } from './job-forms.js';

type Fields = Record<string, Field>;

/** Thrown once a field shows what is wrong with it. */
export class FieldRefused extends Error {}

function refuse(field: Field, message: string): never {
  field.refuse(message);
  throw new FieldRefused(message);
}

function makeFields(wordings: Record<string, FieldWording>): Fields {
  return Object.fromEntries(Object.entries(wordings).map(([name, wording]) => [name, new Field(wording)]));
}

function folded(title: string, ...children: Child[]): HTMLElement {
  return element(
    'details',
    {},
    element('summary', {}, title, element('span', { class: 'hint' }, ' optional')),
    ...children,
  );
}

async function readFields(fields: Fields): Promise<AdviceInput> {
  const input: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(fields)) {
    const value = await field.value();
    if (value === undefined) continue;
    try {
      input[name] = name === 'context' ? readHeaderLines(value, 'the context') : value;
    } catch (error) {
      if (!(error instanceof CryptoParityError)) throw error;
      refuse(field, `${error.message[0].toUpperCase()}${error.message.slice(1)}.`);
    }
  }
  return input;
}

export class InputForm {
  readonly element: HTMLElement;
  private readonly fields: Fields;
  private readonly samples = new Set<Fields>();

  constructor(private readonly job: JobForm) {
    this.fields = makeFields({ ...job.required, ...job.optional, context: CONTEXT, source: SOURCE });
    const elementsOf = (wordings: object): HTMLElement[] =>
      Object.keys(wordings).map((name) => this.fields[name].element);
    const add: HTMLElement = button('Add a sample', () => this.addSample(add), { class: 'add-sample' });
    const aboutSamples = 'Other messages from the same sender. The format must then fit them all.';
    this.element = element(
      'div',
      {},
      ...elementsOf(job.required),
      job.optionalTitle && folded(job.optionalTitle, ...elementsOf(job.optional)),
      folded('Context and headers', this.fields.context.element),
      folded('Source code', this.fields.source.element),
      folded('Further samples', element('p', { class: 'hint' }, aboutSamples), add),
    );
  }

  fill(values: Record<string, string>): void {
    for (const [name, value] of Object.entries(values)) {
      this.fields[name].set(value);
      this.fields[name].element.closest('details')?.setAttribute('open', '');
    }
  }

  async read(): Promise<AdviceInput> {
    const input = await readFields(this.fields);
    // The empty message has a digest and a signature too.
    if ('message' in this.fields) input.message ??= '';
    const missing = Object.keys(this.job.required).find((name) => !(name in input));
    if (missing) refuse(this.fields[missing], `Give the ${missing}.`);
    const samples = await Promise.all([...this.samples].map(readFields));
    const more = samples.filter((sample) => Object.keys(sample).length > 0);
    return more.length ? { ...input, more } : input;
  }

  private addSample(addButton: HTMLElement): void {
    const all: Record<string, FieldWording> = { ...this.job.required, ...this.job.optional, context: CONTEXT };
    const names = [...this.job.varying, 'context'];
    const fields = makeFields(Object.fromEntries(names.map((name) => [name, { ...all[name], hint: '', rows: 2 }])));
    const remove = (): void => {
      this.samples.delete(fields);
      group.remove();
      addButton.focus();
    };
    const group = element(
      'fieldset',
      { class: 'sample' },
      element('legend', {}, 'Another sample', element('span', { class: 'hint' }, ' (fill in what differs)')),
      ...Object.values(fields).map((field) => field.element),
      button('Remove this sample', remove, { class: 'plain' }),
    );
    this.samples.add(fields);
    addButton.before(group);
    group.querySelector('textarea')?.focus();
  }
}
