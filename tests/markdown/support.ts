import { parse } from 'node-html-parser';
import { renderJob } from '@/lib/content/markdown/render-job';

const OPTIONS = { syntax: 'markdown', sanitize: true, iframeHosts: [], lineBreaks: false, title: null };

export const render = (text, options) =>
  renderJob({ text, options: { ...OPTIONS, maths: true, ...options } });

export const dom = (html) => parse(html, { blockTextElements: {} });

export async function page(text, options) {
  const { parts } = await render(text, options);
  return dom(parts.map((part) => (part.address ? ` ${part.attribute}="${part.address}"` : part)).join(''));
}

export const texts = (root, selector) => root.querySelectorAll(selector).map(({ text }) => text.trim());
