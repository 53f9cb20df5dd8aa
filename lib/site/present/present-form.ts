import type { Field } from '@/lib/content/blueprints/blueprint';
import type { FormView, Prose } from '@/lib/content/blueprints/field-value';
import { toFormField, type FormField } from '@/lib/content/blueprints/form-schema';
import { takesSeveral } from '@/lib/content/blueprints/options';
import { FORM_SLOT } from '@/lib/content/markdown/block-syntax';
import { escapeMarkup } from '@/lib/text/escape-markup';
import { encodePath } from '@/lib/text/url-path';
import { asText } from '@/lib/text/values';
import { openDictionary } from '../dictionaries';
import { initialValues } from '../hooks/init-hook';
import type { SiteView } from '../site-view';

/** A dictionary of up to this many items is a drop-down, which needs no script. */
const MOST_OPTIONS = 500;

/** Leaves out where its answers go. */
export async function presentForm(view: SiteView, name: string): Promise<FormView | null> {
  const form = view.index.forms.get(name);
  if (!form) return null;
  const { handle, honeypot, hasCaptcha } = form;
  const values = await initialValues(view, 'form', handle, {
    title: form.title,
    button: form.button,
    success: form.success,
  });
  const [title, button, success] = [
    asText(values.title) ?? form.title,
    asText(values.button),
    asText(values.success),
  ];
  const sections = form.sections.map(async (section) => ({
    ...section,
    fields: await Promise.all(section.fields.map((field) => presentField(view, field))),
  }));
  return { handle, title, honeypot, hasCaptcha, button, success, sections: await Promise.all(sections) };
}

/** Looks up the forms that a text holds. One that is gone, or is there twice, leaves no gap. */
export async function withForms(
  view: SiteView,
  html: string,
  pageUrl: string | null,
): Promise<Pick<Prose, 'html' | 'forms'>> {
  const handles = new Set([...html.matchAll(FORM_SLOT)].map(([, handle = '']) => handle));
  if (handles.size === 0) return { html };
  const found = await Promise.all([...handles].map((handle) => presentForm(view, handle)));
  const forms = found.filter((form) => form !== null);
  const linked = html.replace(FORM_SLOT, (_, handle: string) => {
    const form = handles.delete(handle) && forms.find((other) => other.handle === handle);
    const href = escapeMarkup(`${encodePath(pageUrl ?? '')}#form-${handle}`);
    const title = form && escapeMarkup(form.title.replace(/\s+/g, ' '));
    return form ? `<p data-form-slot="${handle}"><a href="${href}" class="button">${title}</a></p>` : '';
  });
  return { html: linked, forms };
}

async function presentField(view: SiteView, field: Field): Promise<FormField> {
  const shown = toFormField(field);
  if (field.type !== 'dictionary') return shown;
  const dictionary = openDictionary(view, field.config);
  const items = await dictionary.search('');
  const options = items.slice(0, MOST_OPTIONS).map(({ value, label }) => ({ key: value, value: label }));
  const isWhole = dictionary.isListed && items.length <= MOST_OPTIONS;
  return {
    ...shown,
    type: 'select',
    config: { ...shown.config, options, multiple: takesSeveral(field), is_searched: !isWhole },
  };
}
