import { useState, type ReactNode } from 'react';
import { isBardNodeType } from '@/lib/content/blueprints/bard/bard-to-html';
import { asBoolean, asList, asMap, asText, isMap, type Value } from '@/lib/text/values';
import { field as makeField } from './build-field';
import { isPageText, useForm, type InputProps } from './input-props';
import { ReplicatorInput } from './nested-inputs';
import { bardCodec } from './rich/bard-codec';
import { htmlCodec } from './rich/html-codec';
import { RichEditor } from './rich/rich-editor';

/** Bard is written back in whichever of its forms it was stored. */
export function BardInput(props: InputProps): ReactNode {
  const { field, value, onChange } = props;
  const target = { entry: useForm().entryId, container: asText(field.config.container) ?? undefined };
  const [isHtml] = useState(
    typeof value === 'string' && value
      ? true
      : !Array.isArray(value) && asBoolean(field.config.save_html) === true && field.sets.length === 0,
  );
  const [isOld] = useState(() => isOldList(value));
  const [nodes] = useState(() => bardCodec(Boolean(asBoolean(field.config.inline) ?? field.config.inline)));
  if (isOld) {
    const text = {
      handle: 'text',
      display: 'Text',
      fields: [makeField('text', 'bard', { save_html: true })],
    };
    return <ReplicatorInput {...props} field={{ ...field, sets: [text, ...field.sets] }} />;
  }
  const shared = { input: props, flavour: 'bard', target } as const;
  return (
    <div className={isPageText(field) ? 'editor-page' : 'editor-frame'}>
      {isHtml ? (
        <RichEditor {...shared} codec={htmlCodec} value={String(value ?? '')} onChange={onChange} />
      ) : (
        <RichEditor
          {...shared}
          codec={nodes}
          value={asList(isMap(value) ? value.content : value)}
          onChange={(content) => onChange(isMap(value) ? { ...value, content } : content)}
        />
      )}
    </div>
  );
}

/** A Replicator whose `text` items hold HTML. */
function isOldList(value: Value | undefined): boolean {
  const items = Array.isArray(value) ? value.map(asMap) : [];
  return (
    items.every(({ marks, content, attrs }) => !marks && !content && !attrs) &&
    items.some(({ type, text }) => (type === 'text' ? asText(text)?.startsWith('<') : !isBardNodeType(type)))
  );
}
