import type { NodeViewRenderer } from '@tiptap/core';
import { ReactNodeViewRenderer } from '@tiptap/react';
import { mediaAddress } from '@/components/admin/media/thumbnail';
import type { Target } from '@/components/admin/media/uploads';
import { SetView } from '../set-view';
import { ButtonView, CalloutView, FormCardView, MarkerView, MathsView, VideoView } from './card-views';
import { drawMaths, INLINE_MATHS } from './draw-maths';
import { GalleryView, PictureView } from './picture-views';

/** How each node is rendered in the browser, by its name. The schema itself needs no browser. */
export function nodeViews(target: Target): Record<string, NodeViewRenderer> {
  return {
    picture: ReactNodeViewRenderer(PictureView),
    gallery: ReactNodeViewRenderer(GalleryView),
    video: ReactNodeViewRenderer(VideoView),
    button: ReactNodeViewRenderer(ButtonView),
    form: ReactNodeViewRenderer(FormCardView),
    maths: ReactNodeViewRenderer(MathsView),
    marker: ReactNodeViewRenderer(MarkerView),
    callout: ReactNodeViewRenderer(CalloutView),
    set: ReactNodeViewRenderer(SetView, {
      stopEvent: ({ event }) => !event.type.startsWith('drag') && event.type !== 'drop',
    }),
    image: ({ node }) => ({
      dom: Object.assign(document.createElement('img'), {
        src: mediaAddress(node.attrs.src ?? '', target, 1200),
        alt: node.attrs.alt ?? '',
      }),
    }),
    rawInline: ({ node }) => {
      const dom = document.createElement('span');
      const tex = INLINE_MATHS.exec(node.attrs.source)?.[1];
      dom.setAttribute(tex ? 'data-maths' : 'data-raw', '');
      if (tex) drawMaths(dom, tex, false);
      else dom.textContent = node.attrs.source;
      return { dom };
    },
  };
}
