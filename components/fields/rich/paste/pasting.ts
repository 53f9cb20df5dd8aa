import type { Editor } from '@tiptap/core';
import { Fragment, Slice, type Node } from '@tiptap/pm/model';
import type { EditorProps } from '@tiptap/pm/view';
import { toast } from '@/components/admin/ui/overlays';
import { isVideoAddress } from '@/lib/content/markdown/block-syntax';
import type { MediaItem } from '@/lib/media/library';
import { insertBlocks, isCardSelected } from '../cards/insert-card';
import { isEmptyParagraph } from '../codec';
import { markdownCodec } from '../markdown-codec';
import { cleanHtml, parseHtml, UPLOADED } from './clean-html';

export interface PasteTarget {
  editor: () => Editor;
  isMarkdown: boolean;
  upload: (files: File[]) => Promise<MediaItem[]>;
  addressOf: (item: MediaItem) => string;
  insertMedia: (items: MediaItem[], at?: number) => void;
}

/** A heading, a fence, a quote, two items of a list, a table, a link or bold words. One `*` or `_` proves nothing. */
const LOOKS_LIKE_MARKDOWN =
  /^#{1,6} \S|^```|^> \S|^ *(?:[-*+]|\d+\.) \S.*\n+ *(?:[-*+]|\d+\.) \S|^\|? *:?-{3,}:? *\||\[[^\]\n]+\]\(\S*[./#]\S*(?: ".*")?\)|(?<![\w*])\*\*[^\s*][^*\n]*(?<!\s)\*\*(?![\w*])/m;
const MOST_MARKDOWN = 200_000;
const WORD = /[\p{L}\p{N}]+/gu;

/** What is pasted or dropped is converted, or the writer is told what was left out. */
export function pasteProps({ editor, isMarkdown, upload, addressOf, insertMedia }: PasteTarget): EditorProps {
  let pasted: { words: string[]; leftOut: string[] } | null = null;
  let isPlainWanted = false;
  const isAtTop = (): boolean => editor().state.selection.$from.depth <= 1;

  function takeFiles(data: DataTransfer | null, at?: number): boolean {
    // A word processor puts a picture of the text beside the text itself.
    if (!data?.files.length || data.getData('text/plain').trim()) return false;
    void upload([...data.files]).then((items) => insertMedia(items, at));
    return true;
  }

  /** Pictures that are spelt out in the HTML become files first. */
  function takeInlinePictures(html: string): boolean {
    const body = html.includes('data:image/') ? parseHtml(html) : null;
    const images = [...(body?.querySelectorAll('img[src^="data:image/"]') ?? [])];
    if (!body || images.length === 0) return false;
    void (async () => {
      for (const image of images) {
        const file = fileOf(image.getAttribute('src') ?? '');
        const [item] = file ? await upload([file]) : [];
        if (!item) continue;
        image.setAttribute('src', addressOf(item));
        image.setAttribute(UPLOADED, '');
      }
      if (!editor().isDestroyed) editor().view.pasteHTML(body.innerHTML);
    })();
    return true;
  }

  function takeText(text: string): boolean {
    const { state, view, schema } = editor();
    if (isVideoAddress(text.trim()) && isAtTop() && isEmptyParagraph(state.selection.$from.parent)) {
      insertBlocks(editor(), [{ type: 'video', attrs: { url: text.trim() } }]);
      return true;
    }
    if (text.length > MOST_MARKDOWN || !LOOKS_LIKE_MARKDOWN.test(text)) return false;
    const { blocks } = markdownCodec(false)(text, schema);
    const open = (block: Node | undefined): number => (block?.type.name === 'paragraph' ? 1 : 0);
    if (!isAtTop() && (blocks.length > 1 || !open(blocks[0]))) {
      insertBlocks(
        editor(),
        blocks.map((block) => block.toJSON()),
      );
      return true;
    }
    const slice = new Slice(Fragment.from(blocks), open(blocks[0]), open(blocks.at(-1)));
    view.dispatch(state.tr.replaceSelection(slice).scrollIntoView());
    return true;
  }

  return {
    handleDOMEvents: {
      keydown: (_, { shiftKey, key }) => void (isPlainWanted = shiftKey && key !== 'Insert'),
      keyup: () => void (isPlainWanted = false),
      paste: ({ state }, event) => {
        const data = event.clipboardData;
        if (!data || state.selection.$from.parent.type.spec.code) return false;
        if (isCardSelected(state))
          editor().commands.insertContentAt(state.selection.to, { type: 'paragraph' });
        const [html, text] = [data.getData('text/html'), data.getData('text/plain').replace(/\r\n?/g, '\n')];
        const isSource = !html || data.getData('vscode-editor-data').includes('"markdown"');
        const isTaken =
          takeFiles(data) ||
          (!isPlainWanted && ((isMarkdown && isSource && takeText(text)) || takeInlinePictures(html)));
        if (isTaken) event.preventDefault();
        return isTaken;
      },
    },
    handleDrop: (view, event) =>
      takeFiles(event.dataTransfer, view.posAtCoords({ left: event.clientX, top: event.clientY })?.pos),
    transformPastedHTML: (html) => {
      const { body, leftOut } = cleanHtml(html, { isMarkdown, takesCards: isAtTop() });
      pasted = { leftOut, words: wordsIn(body) };
      return body.innerHTML;
    },
    // The cleaning knows what is often lost. This catches the words that go missing in any other way.
    transformPasted: (slice) => {
      if (!pasted) return slice;
      const kept = JSON.stringify(slice.toJSON());
      const known = new Set(kept.match(WORD));
      const lost = pasted.words.filter((word) => !known.has(word) && !kept.includes(word));
      tellOf([...pasted.leftOut, ...(lost.length > 0 ? [`the words "${lost.join(' ')}"`] : [])]);
      pasted = null;
      return slice;
    },
  };
}

function wordsIn(body: HTMLElement): string[] {
  const texts = body.ownerDocument.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  const words: string[] = [];
  while (texts.nextNode())
    for (const word of texts.currentNode.textContent?.match(WORD) ?? []) words.push(word);
  return words;
}

function tellOf(leftOut: string[]): void {
  if (leftOut.length === 0) return;
  const phrases = [...new Set(leftOut)].map((what) => {
    const count = leftOut.filter((other) => other === what).length;
    return count > 1 ? `${what}, ${count} times` : what;
  });
  const list = phrases.join('; ');
  const remedy = list.includes('a picture') ? ' To add a picture, drop its file on the text.' : '';
  toast(
    `Left out of the paste: ${list.length > 900 ? `${list.slice(0, 900)}… and more` : list}.${remedy}`,
    'bad',
  );
}

function fileOf(address: string): File | null {
  const [, type = '', data] = /^data:(image\/(?:png|jpeg|gif|webp|avif));base64,(.*)$/s.exec(address) ?? [];
  try {
    const bytes = data ? Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)) : null;
    return bytes && new File([bytes], `pasted.${type.slice('image/'.length)}`, { type });
  } catch {
    return null;
  }
}
