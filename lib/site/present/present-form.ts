import type { FormView } from '@/lib/blueprints/field-value';
import { toFormField } from '@/lib/blueprints/form-schema';
import type { SiteView } from '../site-view';

/** Leaves out where its answers go. */
export async function presentForm({ index }: SiteView, name: string): Promise<FormView | null> {
  const form = index.forms.get(name);
  if (!form) return null;
  const { handle, title, honeypot, hasCaptcha, button, success } = form;
  const sections = form.sections.map((section) => ({ ...section, fields: section.fields.map(toFormField) }));
  return { handle, title, honeypot, hasCaptcha, button, success, sections };
}
