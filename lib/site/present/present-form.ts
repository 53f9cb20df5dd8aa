import type { Field } from '@/lib/content/blueprints/blueprint';
import type { FormView } from '@/lib/content/blueprints/field-value';
import { toFormField, type FormField } from '@/lib/content/blueprints/form-schema';
import { takesSeveral } from '@/lib/content/blueprints/options';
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
