import fs from 'node:fs';
import path from 'node:path';
import type { SiteFile } from '@/lib/content/files/site-folder';
import type { Question } from '@/lib/content/markdown/dialects/dialect';
import { decodeText, normaliseText } from '@/lib/text/decode-text';
import type { Value } from '@/lib/text/values';
import { findMarker } from '../access/members-marker';
import type { SiteView } from '../site-view';
import { findTarget } from './find-target';
import { borrowText } from './published-entries';
import { templateVariable } from './template-variables';

/** Whose text it is. */
export interface TextOwner {
  entryId: string | null;
  file: string;
  language: string;
}

const LARGEST_INCLUDE = 1_000_000;
const includes = new WeakMap<SiteFile, string | null>();

export async function answerQuestion(view: SiteView, owner: TextOwner, question: Question): Promise<Value> {
  switch (question[0]) {
    case 'variable':
      return templateVariable(view, owner.entryId, question[1]);
    case 'target':
      return findTarget(view.catalog, question[1], question[2] ?? owner.file, owner.language);
    case 'text':
      return borrowText(view, question[1]);
    case 'include': {
      const files = view.index.generator?.includes;
      const name = path.posix.normalize(question[1]).replace(/^\//, '');
      const file = files?.get(name) ?? files?.get(`${name}.liquid`);
      if (file && !includes.has(file)) includes.set(file, readInclude(file));
      return (file && includes.get(file)) ?? null;
    }
  }
}

function readInclude({ absolute, size }: SiteFile): string | null {
  if (size > LARGEST_INCLUDE) return null;
  try {
    const text = normaliseText(decodeText(fs.readFileSync(absolute)).text);
    // The gate reads no include, so what one keeps for members is shown to nobody.
    return text.slice(0, findMarker(text)?.offset);
  } catch {
    return null;
  }
}
