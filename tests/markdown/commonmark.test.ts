import spec from 'commonmark-spec';
import { parseFragment, serialize } from 'parse5';
import { expect, test } from 'vitest';
import { renderText } from '@/lib/content/markdown/render-text';

/** The examples that differ on purpose. docs/writing.md lists the same. */
const DIFFERENT = [154, 171, 173, 475, 602, 606, 608, 611, 612];

/** Takes out what every page adds: anchors, highlighting, lazy loading and focus for what scrolls. */
function normalise(html) {
  const tidy = (node) => {
    node.attrs &&= node.attrs
      .filter(
        ({ name }) =>
          !['loading', 'tabindex'].includes(name) && !(name === 'id' && /^h\d$/.test(node.tagName)),
      )
      .map((attribute) =>
        attribute.name === 'class'
          ? { ...attribute, value: attribute.value.replace(/^hljs /, '') }
          : attribute,
      )
      .sort((a, b) => a.name.localeCompare(b.name));
    node.childNodes &&= node.childNodes.flatMap((child) => {
      const added = /^(heading-anchor|hljs-)/.test(
        child.attrs?.find(({ name }) => name === 'class')?.value ?? '',
      );
      return added ? tidy(child).childNodes : tidy(child);
    });
    return node;
  };
  return serialize(tidy(parseFragment(html.trimEnd()))).trim();
}

function render(markdown) {
  const { parts } = renderText(markdown, {
    syntax: 'markdown',
    sanitize: false,
    iframeHosts: [],
    lineBreaks: false,
    title: null,
  });
  const attribute = (name, value) => ` ${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  return parts
    .map((part) =>
      typeof part === 'string'
        ? part
        : attribute(part.attribute, part.address) +
          (part.image?.alt != null ? attribute('alt', part.image.alt) : ''),
    )
    .join('');
}

test("the specification's examples come out as it says, with trusted HTML", () => {
  const withTabs = (text) => text.replaceAll('→', '\t');
  const differing = spec.tests.filter(
    ({ markdown, html }) => normalise(render(withTabs(markdown))) !== normalise(withTabs(html)),
  );
  expect(spec.tests.length).toBeGreaterThan(650);
  expect(differing.map(({ number }) => number)).toEqual(DIFFERENT);
});
