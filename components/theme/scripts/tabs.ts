const PANEL = '.tab, .code-group > .code-block';
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

let count = 0;

/** Turns each run of titled panels into tabs. */
export function makeTabs(prose: Element): void {
  for (const first of prose.querySelectorAll<HTMLElement>(PANEL)) {
    if (first.role === 'tabpanel') continue;
    const panels = [first];
    for (let next = first.nextElementSibling; next?.matches(PANEL); next = next.nextElementSibling)
      panels.push(next as HTMLElement);
    const list = Object.assign(document.createElement('div'), { role: 'tablist' });
    const tabs = panels.map(tabFor);
    const choose = (chosen: number): void =>
      tabs.forEach((tab, rank) => {
        Object.assign(tab, { ariaSelected: String(rank === chosen), tabIndex: rank === chosen ? 0 : -1 });
        panels[rank]?.toggleAttribute('hidden', rank !== chosen);
      });
    tabs.forEach((tab, rank) => {
      tab.addEventListener('click', () => choose(rank));
      tab.addEventListener('keydown', ({ key }) => {
        const next = (rank + (STEPS[key] ?? 0) + tabs.length) % tabs.length;
        choose(next);
        tabs[next]?.focus();
      });
    });
    const showTarget = (): void => {
      const rank = panels.findIndex((panel) => panel.querySelector(':target'));
      if (rank === -1) return;
      choose(rank);
      document.querySelector(':target')?.scrollIntoView();
    };
    list.append(...tabs);
    first.before(list);
    choose(0);
    showTarget();
    addEventListener('hashchange', showTarget);
  }
}

function tabFor(panel: HTMLElement): HTMLButtonElement {
  const title = panel.querySelector<HTMLElement>(':scope > :is(.tab-title, figcaption)');
  const id = `prose-tab-${++count}`;
  if (title) title.hidden = true;
  panel.role = 'tabpanel';
  panel.setAttribute('aria-labelledby', id);
  const textContent = title?.textContent.trim() ?? '';
  return Object.assign(document.createElement('button'), { id, type: 'button', role: 'tab', textContent });
}
