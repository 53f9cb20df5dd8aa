const BLOCK = /^<(\/?(p|div|h\d|ul|ol|li|dl|dt|dd|blockquote|pre|table|figure|hr|iframe|details)\b|!--)/i;

/** The classic editor stores blank lines, and WordPress adds the paragraphs when it shows them. */
export function withParagraphs(content: string): string {
  const paragraphs = (text: string): string =>
    text
      .replace(/<\/(h\d|ul|ol|dl|table|blockquote|figure)>(?=[ \t]*\n)|<!--more\b.*?-->/gi, '$&\n\n')
      .split(/\n\s*\n/)
      .map((block) => block.trim())
      .filter(Boolean)
      .map((block) => (BLOCK.test(block) ? block : `<p>${block.replace(/(<br ?\/?>)?\n/g, '<br>')}</p>`))
      .join('\n');
  return content
    .split(/(<pre\b.*?<\/pre>)/is)
    .map((part, rank) => (rank % 2 ? part : paragraphs(part)))
    .join('\n');
}
