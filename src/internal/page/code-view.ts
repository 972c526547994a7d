// A finding's code in its three languages, as tabs with a button that copies the open one.
import type { Finding } from '../diagnosis/print/finding.js';
import { button, type Child, element, newId } from './elements.js';

const LANGUAGES = [
  ['TypeScript', 'typescript'],
  ['JavaScript', 'code'],
  ['Go', 'go'],
] as const;

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`/;
const KEYWORD =
  /\b(?:catch|const|else|export|for|from|func|function|if|import|new|package|return|throw|try|type|var)\b/;
const TOKEN = new RegExp(`(${COMMENT.source})|(${STRING.source})|${KEYWORD.source}`, 'g');

function highlighted(code: string): Child[] {
  const pieces: Child[] = [];
  let end = 0;
  for (const { 0: token, 1: comment, 2: quoted, index } of code.matchAll(TOKEN)) {
    const kind = comment ? 'comment' : quoted ? 'string' : 'keyword';
    pieces.push(code.slice(end, index), element('span', { class: kind }, token));
    end = index + token.length;
  }
  return [...pieces, code.slice(end)];
}

/** Where the clipboard is refused, the code is selected so that the user can copy it. */
async function copy(panel: HTMLElement): Promise<string> {
  try {
    await navigator.clipboard.writeText(panel.textContent ?? '');
    return 'Copied.';
  } catch {
    getSelection()?.selectAllChildren(panel);
    return 'Selected: press Ctrl+C or ⌘C.';
  }
}

export function codeView(finding: Finding): HTMLElement {
  const panel = element('pre', { id: newId(), role: 'tabpanel', tabindex: '0', translate: 'no' });
  const notice = element('span', { class: 'hint', 'aria-live': 'polite' });
  const tabs = LANGUAGES.map(([name], index) =>
    button(name, () => open(index), { id: newId(), role: 'tab', 'aria-controls': panel.id }),
  );

  function open(chosen: number): void {
    for (const [index, tab] of tabs.entries()) {
      tab.setAttribute('aria-selected', String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
    }
    panel.setAttribute('aria-labelledby', tabs[chosen].id);
    panel.replaceChildren(element('code', {}, ...highlighted(finding[LANGUAGES[chosen][1]])));
    notice.textContent = '';
  }

  const tabList = element('div', { role: 'tablist', 'aria-label': 'Language' }, ...tabs);
  tabList.addEventListener('keydown', ({ key, target }) => {
    const move = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
    if (!move) return;
    const next = (tabs.indexOf(target as HTMLButtonElement) + move) % tabs.length;
    open(next);
    tabs[next].focus();
  });
  const copyButton = button('Copy', async () => {
    notice.textContent = await copy(panel);
  });

  open(0);
  const top = element('div', { class: 'code-top' }, tabList, element('div', {}, notice, ' ', copyButton));
  return element('div', {}, top, panel);
}
