import type { Data } from 'unified';

type Extension = NonNullable<Data['micromarkExtensions']>[number];

/** Lets the named constructs of an extension start only at the offsets that `mayStart` allows. */
export function holdBack(extension: Extension, names: string[], mayStart: (offset: number) => boolean): void {
  for (const byCode of [extension.flow ?? {}, extension.text ?? {}]) {
    for (const [code, constructs = []] of Object.entries(byCode)) {
      byCode[code] = [constructs].flat().map((construct) =>
        names.includes(construct.name ?? '')
          ? {
              ...construct,
              tokenize(effects, ok, nok) {
                return mayStart(this.now().offset) ? construct.tokenize.call(this, effects, ok, nok) : nok;
              },
            }
          : construct,
      );
    }
  }
}

export function matchAt(sticky: RegExp, source: string, offset: number): RegExpExecArray | null {
  sticky.lastIndex = offset;
  return sticky.exec(source);
}
