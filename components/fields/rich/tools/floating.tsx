import { autoUpdate, computePosition, flip, offset, shift, size, type Placement } from '@floating-ui/dom';
import { useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';

/** The bar at the top of the editor covers this much. */
const PADDING = { top: 64, bottom: 8, left: 8, right: 8 };

/** Stays beside a place in the text as that is scrolled or changed, and within the window. */
export function Floating({
  within,
  beside,
  placement,
  ...props
}: { within: Element; beside: () => DOMRect; placement: Placement } & ComponentProps<'div'>): ReactNode {
  const own = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = own.current;
    if (!element) return undefined;
    const anchor = { getBoundingClientRect: beside, contextElement: within };
    const middleware = [
      offset(8),
      flip({ padding: PADDING, crossAxis: false }),
      shift({ padding: PADDING }),
      size({
        padding: PADDING,
        apply: ({ availableHeight }) => element.style.setProperty('--room', `${availableHeight}px`),
      }),
    ];
    return autoUpdate(anchor, element, () => {
      void computePosition(anchor, element, { placement, middleware, strategy: 'fixed' }).then(({ x, y }) =>
        Object.assign(element.style, { left: `${x}px`, top: `${y}px` }),
      );
    });
  });
  return <div ref={own} {...props} className={`fixed top-0 left-0 z-20 ${props.className}`} />;
}
