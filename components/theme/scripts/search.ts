// Search as one types. "/" or Ctrl+K opens it, the arrows choose, and Enter goes to the choice or to all results.
interface Answer {
  results: { url: string; title: string; snippet: string }[];
  notice?: string;
}

const opener = document.querySelector<HTMLElement>('[data-search]');
const dialog = opener?.nextElementSibling;
const input = dialog?.querySelector('input');
const list = dialog?.querySelector('[role=listbox]');
const status = dialog?.querySelector('[role=status]');

if (dialog instanceof HTMLDialogElement && input && list && status) {
  let [chosen, turn] = [-1, 0];
  const open = (event: Event): void => {
    event.preventDefault();
    dialog.showModal();
    input.select();
  };
  const choose = (rank: number): void => {
    chosen = rank;
    [...list.children].forEach((option, at) => (option.ariaSelected = String(at === rank)));
    list.children[rank]?.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', list.children[rank]?.id ?? '');
  };
  const show = ({ results, notice }: Answer): void => {
    const options = results.slice(0, 6).map(({ url, title, snippet }, rank) => {
      const option = Object.assign(document.createElement('a'), {
        id: `search-match-${rank}`,
        href: url,
        role: 'option',
        tabIndex: -1,
        dir: 'auto',
      });
      // The snippet comes escaped, with only its marks as markup.
      option.append(
        Object.assign(document.createElement('strong'), { textContent: title }),
        Object.assign(document.createElement('span'), { innerHTML: snippet }),
      );
      return option;
    });
    list.replaceChildren(...options);
    input.ariaExpanded = String(options.length > 0);
    status.textContent =
      notice ?? (options.length === 0 && input.value.trim() ? (dialog.dataset.nothing ?? '') : '');
    choose(-1);
  };

  opener?.addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const isTyping =
      event.target instanceof HTMLElement &&
      event.target.matches('input, textarea, select, [contenteditable]');
    if ((event.key === '/' && !isTyping) || (event.key === 'k' && (event.ctrlKey || event.metaKey)))
      open(event);
  });
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  input.addEventListener('input', () => {
    const own = ++turn;
    choose(-1);
    setTimeout(
      () =>
        own === turn &&
        void ask(input.value).then(
          (answer) => own === turn && show(answer),
          () => undefined,
        ),
      120,
    );
  });
  input.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const option = list.children[chosen];
    if (event.isComposing) return;
    if (step) choose(((chosen + 1 + step + list.children.length + 1) % (list.children.length + 1)) - 1);
    else if (event.key === 'Enter' && option instanceof HTMLElement) option.click();
    else if (event.key === 'Escape') dialog.close();
    else return;
    event.preventDefault();
  });
}

const isExported = opener?.dataset.search === 'exported';
const resultsPlace = document.getElementById('search-results');
if (isExported && resultsPlace)
  void fillSearchPage(resultsPlace, new URLSearchParams(location.search).get('q') ?? '');

async function fillSearchPage(place: HTMLElement, query: string): Promise<void> {
  document.querySelector('main [name=q]')?.setAttribute('value', query);
  const { results } = await ask(query, 50);
  const make = (tag: string, properties: object, ...children: Node[]): HTMLElement => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const articles = results.map(({ url, title, snippet }) =>
    make(
      'article',
      { className: 'search-result' },
      make('h2', {}, make('a', { href: url, textContent: title })),
      make('p', { innerHTML: snippet }),
    ),
  );
  place.replaceChildren(
    ...(articles.length > 0 || !query ? articles : [dialog?.getAttribute('data-nothing') ?? '']),
  );
}

async function ask(query: string, most = 6): Promise<Answer> {
  if (isExported) return (await import('./exported-search')).searchExport(query, most);
  return (await fetch(`/api/search?${new URLSearchParams({ q: query })}`)).json();
}

export {};
