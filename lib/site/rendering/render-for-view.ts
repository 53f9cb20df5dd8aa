import type { Answers, Question } from '@/lib/content/markdown/dialects/dialect';
import type { RenderOptions } from '@/lib/content/markdown/rendered';
import type { HashedText } from '@/lib/content/markdown/renderer';
import type { RenderResult } from '@/lib/content/markdown/worker-pool';
import { sha256 } from '@/lib/text/hash';
import type { Value } from '@/lib/text/values';
import type { SiteView } from '../site-view';
import { answerQuestion, type TextOwner } from './answer-question';
import { breaksLines, dialectOf } from './dialect-of';

/** An answer may lead to more questions, as an include does that includes another. */
const MOST_ROUNDS = 40;
const MOST_QUESTIONS = 50_000;

const hashes = new WeakMap<object, string>();

/**
 * Renders a text as the site's settings say, and answers what its tags ask of the site. The answers are worked out
 * on every use and are part of the key under which a rendering is kept, so none outlives what it drew from.
 */
export async function renderForView(
  view: SiteView,
  owner: TextOwner,
  text: HashedText,
  own: Pick<RenderOptions, 'syntax' | 'lineBreaks' | 'title'>,
  seconds: number,
): Promise<RenderResult> {
  const options = optionsFor(view, owner, own);
  const answers: Answers = {};
  let { hash } = text;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const result = await view.renderer.render({ hash, read: text.read }, options, seconds, { ...answers });
    const questions = result.ok ? result.rendered.questions : [];
    if (questions.length === 0) return result;
    if (questions.length > MOST_QUESTIONS) break;
    for (const question of questions) {
      const answer = await answerQuestion(view, owner, JSON.parse(question) as Question);
      answers[question] = answer;
      hash = sha256(hash, hashOf(answer));
    }
  }
  return { ok: false, reason: 'its includes, embeds or variables lead on too far' };
}

function optionsFor(
  view: SiteView,
  { entryId, file }: TextOwner,
  own: Pick<RenderOptions, 'syntax' | 'lineBreaks' | 'title'>,
): RenderOptions {
  const { index, settings, code } = view;
  const { markdown } = settings;
  const data = index.byId.get(entryId ?? '')?.source.data ?? {};
  return {
    ...own,
    lineBreaks: own.lineBreaks || breaksLines(index.generator),
    hasPlugins: (code.markdown ?? code.components) !== undefined,
    sanitize: markdown.sanitize,
    iframeHosts: markdown.iframe_hosts,
    localPrefixes: Object.keys(settings.image_prefixes),
    maths: markdown.maths,
    captions: markdown.captions,
    emoji: markdown.emoji,
    smartQuotes: markdown.smart_quotes,
    dialect: own.syntax === 'markdown' ? dialectOf(index, file, data) : undefined,
    components: Object.keys(code.components ?? {}),
    appComponents: markdown.app_components,
    timezone: settings.timezone,
  };
}

function hashOf(answer: Value): string {
  if (typeof answer !== 'object' || answer === null) return JSON.stringify(answer);
  const hash = hashes.get(answer) ?? sha256(JSON.stringify(answer));
  hashes.set(answer, hash);
  return hash;
}
