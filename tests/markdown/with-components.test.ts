import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { withComponents } from '@/components/theme/parts/with-components';
import { dom, renderIn, texts } from './support';

test("an app's component is drawn in its place, with its props and children", async () => {
  const text =
    '- a <Count from={5} dangerouslySetInnerHTML={{ __html: "<b>" }}>*b*</Count>\n\n<Count from={6}>\n  ```\n  c\n  ```\n</Count>\n\n<Unset>d</Unset>';
  const { page } = await renderIn({ name: 'mdx' }, text, undefined, { appComponents: ['Count', 'Unset'] });
  const Count = ({ from, children, ...rest }) => createElement('output', rest, from + 1, children);
  const Scripted = ({ html }) => createElement('section', { dangerouslySetInnerHTML: { __html: html } });
  const drawn = dom(renderToStaticMarkup(withComponents(page.toString(), { Count }, Scripted)));
  expect(texts(drawn, 'li > output, output > section > pre, [data-component=Unset]')).toEqual([
    '6b',
    'c',
    'd',
  ]);
});
