// A form works without this. It adds conditions, the captcha, and errors that leave the chosen files in place.
import { visibleAnswers } from '@/lib/content/blueprints/visible-answers';

for (const form of document.querySelectorAll<HTMLFormElement>('form[data-form]')) {
  followConditions(form);
  for (const box of form.querySelectorAll<HTMLInputElement>('[data-searches]')) searchOptions(form, box);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const button = event.submitter ?? form;
    if (button.ariaBusy) return;
    button.ariaBusy = 'true';
    void send(form)
      .catch(() => ({ _form: form.dataset.form ?? '' }))
      .then((errors) => {
        if (!errors) return;
        button.ariaBusy = null;
        showErrors(form, errors);
      });
  });
  // The Back button brings the page back as it was left.
  addEventListener('pageshow', () => form.querySelector('[aria-busy]')?.removeAttribute('aria-busy'));
}

function followConditions(form: HTMLFormElement): void {
  const fields = [...form.querySelectorAll<HTMLElement>('[data-field]')].map((cell) => ({
    cell,
    handle: cell.dataset.field ?? '',
    condition: JSON.parse(cell.dataset.condition ?? 'null'),
  }));
  const update = (): void => {
    const data = new FormData(form);
    const answers = fields.map(({ cell, handle }) => {
      const given = data
        .getAll(handle)
        .map((item) => (typeof item === 'string' ? item.trim() : item.name))
        .filter(Boolean);
      return [
        handle,
        cell.querySelector('[multiple], fieldset [type=checkbox]:not([value=true])')
          ? given
          : (given[0] ?? ''),
      ];
    });
    const { hidden } = visibleAnswers(fields, Object.fromEntries(answers));
    for (const { cell, handle } of fields) cell.hidden = hidden.has(handle);
  };
  // The browser would refuse a half-typed value in a field that it cannot show.
  form.noValidate = fields.some(({ condition }) => condition);
  form.addEventListener('input', update);
  update();
}

/** A dictionary that is too long to list is searched on the server. */
function searchOptions(form: HTMLFormElement, box: HTMLInputElement): void {
  const select = document.getElementById(box.dataset.searches ?? '');
  if (!(select instanceof HTMLSelectElement)) return;
  const refill = async (q: string): Promise<void> => {
    const items: { value: string; label: string }[] = await (
      await fetch(`${form.getAttribute('action')}/options?${new URLSearchParams({ field: select.name, q })}`)
    ).json();
    if (q !== box.value) return;
    const kept = [...select.options].filter((option) => option.selected || !option.value);
    select.replaceChildren(
      ...kept,
      ...items
        .filter(({ value }) => !kept.some((option) => option.value === value))
        .map(({ value, label }) => new Option(label, value)),
    );
  };
  box.hidden = false;
  box.addEventListener('input', () => {
    const typed = box.value;
    setTimeout(() => typed === box.value && void refill(typed).catch(() => undefined), 150);
  });
}

/** The errors, or null once the browser is on its way to the next page. */
async function send(form: HTMLFormElement): Promise<Record<string, string> | null> {
  // Not `form.action`, which a field of that name would replace.
  const address = form.getAttribute('action') ?? '';
  const body = new FormData(form);
  if ('captcha' in form.dataset) body.set('altcha', await solve(`${address}/challenge`));
  const response = await fetch(address, { method: 'POST', body, headers: { Accept: 'application/json' } });
  const { redirect, errors, error } = await response
    .json()
    .catch(() => (response.status === 413 ? { error: form.dataset.tooLarge } : Promise.reject(new Error())));
  if (!response.ok) return errors ?? { _form: error };
  location.assign(new URL(redirect, response.url));
  return null;
}

async function solve(address: string): Promise<string> {
  const [{ solveChallenge }, { deriveKey }, challenge] = await Promise.all([
    import('altcha-lib'),
    import('altcha-lib/algorithms/web/pbkdf2'),
    fetch(address).then((response) => response.json()),
  ]);
  return btoa(JSON.stringify({ challenge, solution: await solveChallenge({ challenge, deriveKey }) }));
}

function showErrors(form: HTMLFormElement, errors: Record<string, string>): void {
  const left = new Map(Object.entries(errors));
  // The place for the whole form comes first on the page, and last here, to take what has no place of its own.
  for (const place of [...form.querySelectorAll<HTMLElement>('[data-error]')].reverse()) {
    const name = place.dataset.error ?? '';
    place.textContent = name === '_form' ? [...left.values()].join(' ') : (left.get(name) ?? '');
    place.hidden = !place.textContent;
    left.delete(name);
  }
  for (const input of form.querySelectorAll<HTMLInputElement>('[name]'))
    input.ariaInvalid = Object.hasOwn(errors, input.name) ? 'true' : null;
  const first = form.querySelector<HTMLElement>('[aria-invalid]');
  if (first) first.focus();
  else form.scrollIntoView();
}
