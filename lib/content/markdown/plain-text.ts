import MarkdownIt from 'markdown-it';

const parser = new MarkdownIt({ html: true });
/** The marks of a picture's width, a button, a gallery, a callout and a form. */
const BLOCK_MARKS = /(?<=\))\{\.\w+\}|^:::\w*$|^::form\[.*\]$|(?<=^> )\[![A-Z]+\]/gm;

/** The words of some Markdown or HTML. Far quicker than rendering it, and good enough to search. */
export function plainText(source: string): string {
  const stripped = (markup: string): string => parser.utils.unescapeAll(markup.replace(/<[^<>]*>/g, ' '));
  // What a reader never sees must not be found, even where it is left unclosed.
  const visible = source.replace(/<!--(?:.*?-->|.*)|<(script|style|template)\b(?:.*?<\/\1>|[^`]*$)/gis, ' ');
  const words = parser.parse(visible.replace(BLOCK_MARKS, ''), {}).map(({ type, content, children }) => {
    if (type !== 'inline') return type === 'html_block' ? stripped(content) : content;
    return children
      ?.map((child) =>
        child.type.endsWith('break') || /^<br/i.test(child.content)
          ? ' '
          : child.type === 'html_inline'
            ? ''
            : child.content,
      )
      .join('');
  });
  return words.join(' ').replace(/\s+/g, ' ').trim();
}
