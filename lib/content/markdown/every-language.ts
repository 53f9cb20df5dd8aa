// A module of its own, so that the bundle keeps these grammars in a chunk that few texts load.
import hljs, { type LanguageFn } from 'highlight.js';

export const languages: Record<string, LanguageFn> = Object.fromEntries(
  hljs.listLanguages().flatMap((name) => {
    const definition = hljs.getLanguage(name)?.rawDefinition;
    return definition ? [[name, definition]] : [];
  }),
);
