import { createContext, use, type ComponentType } from 'react';
import type { Scopes } from '@/lib/content/blueprints/conditions';
import type { FieldErrors, FormField } from '@/lib/content/blueprints/form-schema';
import type { Value } from '@/lib/text/values';

/** An input calls `onChange` only when a person changes it, so an untouched value keeps its spelling. */
export interface InputProps {
  field: FormField;
  value: Value | undefined;
  onChange: (value: Value) => void;
  /** Dotted, from the top of the form. */
  path: string;
  scopes: Scopes;
  /** For the element that takes the focus. */
  control: { id: string; required?: boolean; 'aria-invalid'?: boolean; 'aria-describedby'?: string };
}

export interface InputType {
  Input: ComponentType<InputProps>;
  /** `group` is named by a heading rather than a label, and `own` renders its label itself. */
  label?: 'group' | 'own';
}

export interface Form {
  errors: FieldErrors;
  /** The entry that uploads and links belong to. */
  entryId?: string;
  /** Whether the browser refuses to submit it with a required field empty. */
  isStrict?: boolean;
  /** The hosts whose players the site shows. */
  iframeHosts?: string[];
}

/** Makes this the text that fills the editor's page, with no frame or label. */
export function asPageText(field: FormField): FormField {
  return { ...field, config: { ...field.config, hide_display: true, fills_page: true } };
}

export function isPageText({ config }: FormField): boolean {
  return config.fills_page === true;
}

export const FormScope = createContext<Form>({ errors: {} });

export function useForm(): Form {
  return use(FormScope);
}
