import type { FileReader } from '../formats/format-drivers';

const VERBATIM = /(<pre\b[^]*?<\/pre>|\{%-?\s*highlight\b[^]*?endhighlight\s*-?%\})/i;

/** Reads a page that is written in HTML, with the reader of Markdown, in which indented lines would be code. */
export function htmlReader(readMarkdown: FileReader): FileReader {
  return (text) => {
    const parsed = readMarkdown(text);
    const parts = parsed.body.split(VERBATIM).map((part, at) => {
      if (at % 2 === 0) return part.replace(/\n[ \t]+/g, '\n');
      // A blank line would end the HTML around it.
      return part.startsWith('<') ? part.replace(/\n(?=[ \t]*\n)/g, '&#10;') : part;
    });
    return { ...parsed, body: parts.join('').replace(/^[ \t]+/, '') };
  };
}
