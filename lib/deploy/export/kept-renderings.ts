import fs from 'node:fs';
import path from 'node:path';
import type { RenderStore } from '@/lib/content/markdown/renderer';
import type { RenderResult } from '@/lib/content/markdown/worker-pool';
import { sha256 } from '@/lib/text/hash';
import { readJson } from './out-folder';

/** Rendered texts on disk, so that a page whose surroundings changed need not be parsed again. */
export class KeptRenderings implements RenderStore {
  private readonly used = new Set<string>();

  /** `version` changes with whatever else a rendering rests on. */
  constructor(
    private readonly folder: string,
    private readonly version: string,
  ) {
    fs.mkdirSync(folder, { recursive: true });
  }

  get(key: string): RenderResult | null {
    return readJson(this.fileOf(key));
  }

  set(key: string, result: RenderResult): void {
    if (result.ok) fs.writeFileSync(this.fileOf(key), JSON.stringify(result));
  }

  /** Only right after a run that rendered every page. */
  removeUnused(): void {
    for (const name of fs.readdirSync(this.folder))
      if (!this.used.has(name)) fs.rmSync(path.join(this.folder, name));
  }

  private fileOf(key: string): string {
    const name = sha256(this.version, key).slice(0, 32);
    this.used.add(name);
    return path.join(this.folder, name);
  }
}
