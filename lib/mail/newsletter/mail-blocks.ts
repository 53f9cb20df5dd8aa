import type { Element, Root } from 'hast';
import { visit } from 'unist-util-visit';
import { videoPageOf } from '@/lib/content/markdown/block-syntax';
import { classesOf } from '@/lib/content/markdown/plugins/elements';

const SANS = 'system-ui,sans-serif';
const PLAIN_BUTTON = `display:inline-block;padding:12px 22px;border-radius:6px;background:#1f1c18;color:#ffffff;font:600 15px ${SANS};text-decoration:none`;
const TONES = {
  note: '#245c9e',
  tip: '#23693f',
  important: '#7440a8',
  warning: '#855a00',
  caution: '#b3261e',
};

/** Gives a text's figures, callouts and buttons the styles that their classes have on the page. */
export function styleBlocks(tree: Root, button = PLAIN_BUTTON): void {
  visit(tree, 'element', (node, _, parent) => {
    const [classes, { properties, tagName }] = [classesOf(node), node];
    const restyle = (name: string, style: string): void => {
      node.tagName = name;
      properties.style = style;
    };
    const tone = Object.entries(TONES).find(([kind]) => classes.includes(`callout-${kind}`))?.[1];
    // Several mail programs drop the tags `figure` and `figcaption`.
    if (tagName === 'figure')
      restyle(
        'div',
        `margin:0 auto 18px;text-align:center${classes.includes('narrow') ? ';max-width:320px' : ''}`,
      );
    if (tagName === 'figcaption') restyle('div', `margin-top:6px;color:#6b645a;font:14px/1.5 ${SANS}`);
    if (tone)
      restyle(
        tagName,
        `margin:0 0 18px;padding:14px 18px 1px;border-left:3px solid ${tone};background:#f7f5f0`,
      );
    if (classes.includes('callout-title')) restyle(tagName, `margin:0 0 6px;font:600 14px ${SANS}`);
    if (tagName === 'iframe') properties.src &&= videoPageOf(String(properties.src));
    // Where MathML is not rendered its signs run together, and x² would read as x2.
    if (tagName === 'math' && properties.alttext)
      Object.assign(node, {
        tagName: 'code',
        properties: {},
        children: [{ type: 'text', value: properties.alttext }],
      });
    if (tagName !== 'a' || !classes.includes('button')) return;
    restyle('a', button);
    if (parent?.type === 'element' && parent.children.length === 1) centre(parent);
  });
}

function centre({ properties }: Element): void {
  properties.style = 'text-align:center';
}
