// What the page shows when a search ends.
import { toHex } from '../../index.js';
import type { Advice } from '../diagnosis/advice/advice.js';
import { byteCount, textIfUtf8, withInputNames, withVisibleControls } from '../diagnosis/front-end/display.js';
import type { Outcome } from '../diagnosis/front-end/investigate.js';
import type { Finding, FullFinding } from '../diagnosis/print/finding.js';
import { codeView } from './code-view.js';
import { type Child, element } from './elements.js';
import { INPUT_LABELS } from './job-forms.js';

const VERDICTS = {
  proven: ['Proven', 'A tag, a signature, a digest or the known plaintext matches.'],
  likely: ['Likely', 'The result is well-formed, but nothing in the sample can prove it.'],
};

/** The colour of a part, by its name. The first that matches counts, and the rest of the framing is grey. */
const PART_KINDS: Array<[kind: string, names: RegExp]> = [
  ['detail', /version|time|length|cost|header|\bid\b/i],
  ['salt', /salt|key|point/i],
  ['nonce', /nonce|\biv\b/i],
  ['proof', /tag|mac|signature|digest|hash|checksum/i],
  ['body', /ciphertext|body|message|payload|data/i],
];

function inWords(sentence: string): string {
  return withVisibleControls(withInputNames(sentence, INPUT_LABELS));
}

function section(title: string, content: Child): Child[] {
  return content ? [element('h3', {}, title), content] : [];
}

function bullets(sentences: string[]): Child {
  return (
    sentences.length > 0 &&
    element('ul', { class: 'points' }, ...sentences.map((line) => element('li', {}, inWords(line))))
  );
}

/** Each part is as wide as its share of the bytes, or as its name if that is wider. */
function picture(parts: Finding['parts']): Child {
  const blocks = parts.map(({ name, length }) => {
    const [kind] = PART_KINDS.find(([, names]) => names.test(name)) ?? [];
    const title = element('strong', {}, withVisibleControls(name));
    const block = element('li', kind ? { 'data-kind': kind } : {}, title, ' ', byteCount(length));
    block.style.flexGrow = String(length);
    return block;
  });
  return blocks.length > 0 && element('ol', { class: 'bytes' }, ...blocks);
}

function keyPathView([secret, ...changes]: string[]): Child {
  if (!secret) return undefined;
  const stages = ['your secret', ...(changes.length ? changes : ['used as it is']), 'the key'];
  const items = stages.map((stage) => element('li', {}, element('span', { class: 'stage' }, inWords(stage))));
  return element('ol', { class: 'key-path' }, ...items);
}

function plaintextView(plaintext: Uint8Array): Child[] {
  const text = textIfUtf8(plaintext);
  const title = `Plaintext, ${byteCount(plaintext.length)}${text === undefined ? ', shown as hex' : ''}`;
  const shown = text === undefined ? toHex(plaintext) : withVisibleControls(text);
  return section(title, element('pre', { class: 'plaintext', tabindex: '0', translate: 'no' }, shown));
}

function details(finding: FullFinding): Child[] {
  const { parts, keyPath, plaintext, doubts } = finding;
  return [
    ...section('The bytes', picture(parts)),
    ...section('From your secret to the key', keyPathView(keyPath)),
    ...(plaintext ? plaintextView(plaintext) : []),
    ...section('Doubts', doubts.length > 0 && element('div', { class: 'doubts' }, bullets(doubts))),
    ...section('Code', codeView(finding)),
  ];
}

function findingsView([best, ...rivals]: FullFinding[]): Child[] {
  const [word, meaning] = VERDICTS[best.certainty];
  const others = rivals.map((rival) =>
    element('details', {}, element('summary', {}, inWords(rival.headline)), ...details(rival)),
  );
  return [
    element('p', { class: 'verdict' }, element('strong', { class: best.certainty }, word), ' ', meaning),
    element('h2', {}, inWords(best.headline)),
    ...details(best),
    ...section('These fit too', others.length > 0 && element('div', {}, ...others)),
  ];
}

function adviceView({ tried, lengths, next }: Advice): Child[] {
  return [
    element('h2', {}, 'Nothing fits'),
    ...section('What to check or add', bullets(next)),
    ...section('What the lengths say', bullets(lengths)),
    ...section('What was tried', bullets(tried)),
  ];
}

export function outcomeView({ findings, advice }: Outcome): HTMLElement {
  return element('div', {}, ...(advice ? adviceView(advice) : findingsView(findings)));
}

export function failureView(message: string): HTMLElement {
  const reason = element('p', { role: 'alert' }, withVisibleControls(message));
  return element('div', {}, element('h2', {}, 'The diagnosis could not run'), reason);
}
