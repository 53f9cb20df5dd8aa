import { createElement, type ReactNode } from 'react';
import type { ThemeProps } from '../theme';

/** React knows these by other names, and takes an empty one of the switches to mean "off". */
const PROPS: Record<string, string> = {
  ...{ class: 'className', charset: 'charSet', crossorigin: 'crossOrigin', hreflang: 'hrefLang' },
  ...{ 'http-equiv': 'httpEquiv', nomodule: 'noModule', referrerpolicy: 'referrerPolicy' },
};
const SWITCHES = ['async', 'defer', 'nomodule', 'disabled'];

/** The tags of `theme.head`. No script of theirs sees a preview, or an address that holds a secret. */
export function OwnTags({ theme }: ThemeProps): ReactNode {
  const isPrivate = theme.isPreview || theme.query.has('token');
  return theme.design.head
    .filter(({ name }) => name !== 'script' || !isPrivate)
    .map(({ name, attributes, text }, key) =>
      createElement(name, {
        ...Object.fromEntries(
          Object.entries(attributes).map(([attribute, value]) => [
            Object.hasOwn(PROPS, attribute) ? PROPS[attribute] : attribute,
            SWITCHES.includes(attribute) || value,
          ]),
        ),
        key,
        ...(text && { dangerouslySetInnerHTML: { __html: text } }),
      }),
    );
}
