import { InputRule, markInputRule, type AnyExtension, type Mark } from '@tiptap/core';
import type { NodeType } from '@tiptap/pm/model';
import { StarterKit } from '@tiptap/starter-kit';

/** As in Markdown, no space may stand just inside the signs: `5 * 3 * 2` is a sum. `__init__` is a name. */
const SIGNS: Record<string, RegExp[]> = {
  bold: [/(?:^|\s)(\*\*([^\s*](?:[^*]*[^\s*])?)\*\*)$/],
  italic: [/(?:^|\s)(\*([^\s*](?:[^*]*[^\s*])?)\*)$/, /(?:^|\s)(_([^\s_](?:[^_]*[^\s_])?)_)$/],
  strike: [/(?:^|\s)(~~([^\s~](?:[^~]*[^\s~])?)~~)$/],
};

/** The usual blocks and marks, which read no more into what is typed than Markdown would. */
export const Basics = StarterKit.extend({
  addExtensions() {
    return (this.parent?.() ?? []).map((extension): AnyExtension => {
      const patterns = SIGNS[extension.name];
      if (!patterns) return extension;
      return (extension as Mark).extend({
        addInputRules() {
          return patterns.map((find) => markInputRule({ find, type: this.type }));
        },
      });
    });
  },
});

/** `$a^2$`, once what follows shows that it is no price. */
export function mathsRule(type: NodeType): InputRule {
  return new InputRule({
    find: /(?<=^|[\s(])(\$[^\s$](?:[^$\ufffc]*[^\s$\\])?\$)([\s.,;:)])$/,
    handler: ({ state: { tr }, range, match: [, source, after = ' '] }) => {
      if (after === '\n') return null;
      tr.replaceWith(range.from, range.to, [type.create({ source }), type.schema.text(after)]);
      return undefined;
    },
  });
}
