// One labelled input, which takes pasted text or the exact bytes of a dropped file.
import type { Data } from '../../index.js';
import { byteCount } from '../diagnosis/front-end/display.js';
import { MAX_INPUT_BYTES } from '../diagnosis/search/inquiry.js';
import { button, element, newId } from './elements.js';

export interface FieldWording {
  label: string;
  hint: string;
  rows: number;
}

export class Field {
  readonly element: HTMLElement;
  private readonly text: HTMLTextAreaElement;
  private readonly fault: HTMLElement;
  private readonly fileButton: HTMLButtonElement;
  private file?: Promise<Uint8Array | undefined>;

  constructor({ label, hint, rows }: FieldWording) {
    const id = newId();
    this.text = element('textarea', {
      id,
      rows: String(rows),
      'aria-describedby': `${id}-fault ${id}-hint`,
      // Browsers keep form history, and some send text away to check its spelling.
      autocomplete: 'off',
      autocapitalize: 'off',
      autocorrect: 'off',
      spellcheck: 'false',
    });
    this.text.addEventListener('input', () => this.complain(''));
    this.fault = element('p', { id: `${id}-fault`, class: 'fault' });

    const picker = element('input', { type: 'file', hidden: '' });
    picker.addEventListener('change', () => {
      this.take(picker.files);
      picker.value = '';
    });
    const toggleFile = (): void => (this.file ? this.set('') : picker.click());
    this.fileButton = button('Use a file', toggleFile, { class: 'plain', 'aria-describedby': `${id}-label` });

    this.element = element(
      'div',
      { class: 'field' },
      element('div', { class: 'field-top' }, element('label', { id: `${id}-label`, for: id }, label), this.fileButton),
      this.text,
      picker,
      this.fault,
      element('p', { id: `${id}-hint`, class: 'hint' }, hint),
    );
    this.acceptDrops();
  }

  /** Undefined if nothing was given. */
  async value(): Promise<Data | undefined> {
    return this.file ?? (this.text.value || undefined);
  }

  set(text: string): void {
    this.show(text, undefined);
  }

  /** Opens whatever folds the field away, and moves to it. */
  refuse(message: string): void {
    this.complain(message);
    this.element.closest('details')?.setAttribute('open', '');
    this.text.focus();
  }

  private complain(message: string): void {
    this.fault.textContent = message;
    this.text.setAttribute('aria-invalid', String(message !== ''));
  }

  private show(text: string, file: Field['file']): void {
    this.file = file;
    this.text.value = text;
    this.text.readOnly = file !== undefined;
    this.fileButton.textContent = file ? 'Remove the file' : 'Use a file';
    this.complain('');
  }

  private take(files: FileList | null | undefined): void {
    const file = files?.[0];
    if (!file) return;
    if (files.length > 1) this.refuse('Drop one file at a time.');
    else if (file.size > MAX_INPUT_BYTES) this.refuse('That file is over 1 MiB. Use a shorter sample.');
    else this.show(`${file.name} (${byteCount(file.size)})`, this.read(file));
  }

  private async read(file: File): Promise<Uint8Array | undefined> {
    try {
      return new Uint8Array(await file.arrayBuffer());
    } catch {
      this.set('');
      this.refuse('That file cannot be read.');
      return undefined;
    }
  }

  private acceptDrops(): void {
    const highlight = (isOn: boolean): boolean => this.element.classList.toggle('dropping', isOn);
    this.element.addEventListener('dragover', (event) => highlight(holdsFiles(event)));
    this.element.addEventListener('dragleave', () => highlight(false));
    this.element.addEventListener('drop', (event) => {
      highlight(false);
      this.take(event.dataTransfer?.files);
    });
  }
}

export function holdsFiles({ dataTransfer }: DragEvent): boolean {
  return dataTransfer?.types.includes('Files') ?? false;
}
