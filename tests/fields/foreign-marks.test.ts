import { getSchema } from '@tiptap/core';
import { expect, test } from 'vitest';
import { extensionsFor } from '@/components/fields/rich/extensions';
import { markdownCodec } from '@/components/fields/rich/markdown-codec';

const schema = getSchema(extensionsFor('markdown'));

/** Types a word at the end of every block that is rendered, which makes the editor write it again. */
function editAll(text) {
  const { blocks, write } = markdownCodec(false)(text, schema);
  const edited = (node) =>
    node.inlineContent
      ? node.copy(node.content.addToEnd(schema.text(' EDIT')))
      : node.copy(node.content.replaceChild(node.childCount - 1, edited(node.lastChild)));
  return write(blocks.map((block) => (block.type.name === 'source' ? block : edited(block))));
}

test.each([
  '{{ page.title | replace: "*a*", "_b_" }}',
  '[link]({{ site.baseurl }}/a_b)',
  '![a]({% link _img/a.png %})',
  '{{< ref "_index.md" >}}',
  '{{</* a */>}} and {{</* b */>}}',
  '![[a_b.png|100]] [[Note#^a|b]]',
  '%% *a* _b_ %%',
  '{/* a */} and {/* b */}',
  '$a_1 * b_2 * c\\{d\\}$',
  '\\(a_1\\)',
  ':heavy_check_mark: ==a==^[b]',
  '<Chart data={[1, 2]} on={() => a * b} />',
  '{props.a_b * 2}',
  'a\n{: .wide}\nb',
  'a\n{% include b.html %}\nc',
])('%j survives an edit of its paragraph', (mark) => {
  expect(editAll(`Some ${mark} here\n`)).toContain(mark);
});

test.each([
  '{% highlight ruby %}\n\n# count\n\na = b * c\nd_e\n\n{% endhighlight %}',
  '{{< highlight go >}}\n\n* a\n__b__\n\n{{< /highlight >}}',
  '{% quote(by="a") %}\n\n__b__\n\n{% end %}',
  '!!! note "A"\n    b\n\n    c',
  '=== "A"\n\n    * b',
  '%%\n\n__a__\n\n%%',
  '$$\na\n\n* b\n$$',
  '<Tabs>\n\n    __a__\n\n</Tabs>',
  'export const a = {\n\n  b_c: 1,\n}',
  '* TOC\n{:toc}',
  '*[HTML]: Markup',
  '--8<-- "a_b.md"',
])('%j stays whole while the text around it is edited', (marks) => {
  expect(editAll(`Before\n\n${marks}\n\nAfter\n`)).toBe(`Before EDIT\n\n${marks}\n\nAfter EDIT\n`);
});

test('a paragraph whose marks can be written back is still drawn', () => {
  const text = 'See **this**: [[Toads]], ![[a.png]], {{ a }}, $b$ and `%%` at 10:30:00 %%c%%';
  expect(editAll(text)).toBe(`${text} EDIT`);
});
