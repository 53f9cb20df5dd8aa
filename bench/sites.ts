import fs from 'node:fs';
import path from 'node:path';

export interface BenchSite {
  dir: string;
  posts: { file: string; url: string; title: string }[];
}

export interface Sites {
  /** A new, empty folder. */
  folder: () => string;
  small: BenchSite;
  large: BenchSite;
  /** 67 copies, made when they are asked for. */
  makeHuge: () => BenchSite;
}

/** One copy and ten. Each copy has its own addresses and a line of its own, so that no two share a rendering. The blog has no tags, so each post is given one of twenty. */
export function makeSites(source: string, scratch: string): Sites {
  const folder = (): string => fs.mkdtempSync(path.join(scratch, 'x'));
  const files = fs
    .readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md') && !/(_index|latest)\.md$/.test(file))
    .sort();
  const make = (copies: number): BenchSite => {
    const site: BenchSite = { dir: folder(), posts: [] };
    for (let copy = 0; copy < copies; copy++) {
      for (const [rank, name] of files.entries()) {
        const suffix = copy === 0 ? '' : `-c${copy}`;
        const text = fs
          .readFileSync(path.join(source, name), 'utf8')
          .replace(/^(path = ".*)"/m, `$1${suffix}"\ntags = ["topic-${rank % 20}"]`)
          .replace(/^aliases = \[[^\]]*\]\n/m, (aliases) => (copy === 0 ? aliases : ''));
        const file = path.join(site.dir, `copy-${copy}`, name);
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, `${text}\n\nCopy ${copy}.\n`);
        const [url, title] = [/^path = "(.*)"/m.exec(text)?.[1], /^title = (["'])(.*)\1/m.exec(text)?.[2]];
        if (url && title && !url.startsWith('9999'))
          site.posts.push({ file, url: encodeURI(`/${url}`), title: title.replaceAll('\\"', '"') });
      }
    }
    return site;
  };
  return { folder, small: make(1), large: make(10), makeHuge: () => make(67) };
}

export function medianPost({ posts }: BenchSite): BenchSite['posts'][number] {
  const sized = posts
    .map((post) => ({ ...post, size: fs.statSync(post.file).size }))
    .sort((a, b) => a.size - b.size);
  return sized[Math.floor(sized.length / 2)] ?? { file: '', url: '/', title: '' };
}

/** Does the work while the site has these settings. */
export async function withSettings(
  { dir }: BenchSite,
  yaml: string,
  work: () => Promise<void>,
): Promise<void> {
  const file = path.join(dir, 'site.yaml');
  fs.writeFileSync(file, yaml);
  await work().finally(() => fs.rmSync(file));
}
