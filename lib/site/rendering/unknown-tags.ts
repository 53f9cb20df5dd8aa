import type { Rendered } from '@/lib/content/markdown/rendered';
import { warningAt, type Problem } from '@/lib/text/problem';

interface Uses {
  file: string;
  line: number;
  count: number;
  files: Set<string>;
}

/** These name no tag that a component could stand for. */
const REMEDIES: [name: RegExp, remedy: string][] = [
  [/^!\[\[/, 'Only Obsidian can render it. Write what it showed, or remove it.'],
  [
    /^(?:--8<--|<<<|include_relative)$/,
    'No file is read from outside _includes. Copy its text into the page.',
  ],
];

/** Counts the tags that nothing renders, so that `check` names each once. */
export class UnknownTags {
  private readonly uses = new Map<string, Uses>();

  /** `firstLine` is that of the text in its file. */
  add({ unknownTags }: Rendered, file: string, firstLine: number): void {
    for (const { what, line } of unknownTags) {
      const here = { file, line: firstLine + line - 1 };
      const uses = this.uses.get(what) ?? { ...here, count: 0, files: new Set() };
      // Texts are rendered in no fixed order.
      if (file < uses.file) Object.assign(uses, here);
      uses.count++;
      uses.files.add(file);
      this.uses.set(what, uses);
    }
  }

  get problems(): Problem[] {
    return [...this.uses].map(([name, { file, line, count, files }]) => {
      const times = count === 1 ? 'once' : `${count} times${files.size > 1 ? ` in ${files.size} files` : ''}`;
      const remedy =
        REMEDIES.find(([pattern]) => pattern.test(name))?.[1] ??
        `To render it, add components: { ${JSON.stringify(name)}: (props) => html\`…\` } to looseleaf.config.ts.`;
      return warningAt(
        file,
        line,
        `The unknown tag ${name} is used ${times}, and shows only its inner text. ${remedy}`,
      );
    });
  }
}
