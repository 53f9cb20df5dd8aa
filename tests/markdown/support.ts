import { parse } from 'node-html-parser';
import { renderJob } from '@/lib/content/markdown/render-job';

const OPTIONS = {
  syntax: 'markdown',
  sanitize: true,
  iframeHosts: ['www.youtube-nocookie.com', 'player.vimeo.com'],
  lineBreaks: false,
  title: null,
};

export const render = (text, options) =>
  renderJob({ text, options: { ...OPTIONS, maths: true, ...options } });

export const dom = (html) => parse(html, { blockTextElements: {} });

const pageOf = ({ parts }) =>
  dom(parts.map((part) => (part.address ? ` ${part.attribute}="${part.address}"` : part)).join(''));

export const page = async (text, options) => pageOf(await render(text, options));

export const texts = (root, selector) => root.querySelectorAll(selector).map(({ text }) => text.trim());

/** Renders in a dialect, with `answer` standing in for the site. */
export async function renderIn(dialect, text, answer = () => null, options = {}) {
  const answers = {};
  const job = { text, answers, options: { ...OPTIONS, maths: true, dialect, ...options } };
  for (;;) {
    const rendered = await renderJob(job);
    if (rendered.questions.length === 0) return { ...rendered, page: pageOf(rendered) };
    for (const question of rendered.questions) answers[question] = answer(...JSON.parse(question)) ?? null;
  }
}
