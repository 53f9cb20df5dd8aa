import path from 'node:path';
import type { Settings } from '@/lib/config/settings';
import { compareCodePoints, groupBy } from '@/lib/text/group-by';
import { decodePath, joinPath, splitSuffix } from '@/lib/text/url-path';
import { asMap, asText, own, type ValueMap } from '@/lib/text/values';
import { readDiskFolders } from './asset-disks';
import type { ConfigFiles } from './config-files';
import { publicFolders, type Layout } from './files/layout';
import type { SiteFile } from './files/site-folder';

/** The only kinds of file that are ever served from a site's folder. */
export const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ...{
    '.jpg': 'image/jpeg',
    '.jpeg': 'image/jpeg',
    '.png': 'image/png',
    '.gif': 'image/gif',
    '.webp': 'image/webp',
  },
  ...{ '.avif': 'image/avif', '.svg': 'image/svg+xml', '.ico': 'image/x-icon', '.pdf': 'application/pdf' },
  ...{ '.mp4': 'video/mp4', '.webm': 'video/webm', '.mov': 'video/quicktime', '.vtt': 'text/vtt' },
  ...{ '.mp3': 'audio/mpeg', '.m4a': 'audio/mp4', '.ogg': 'audio/ogg', '.wav': 'audio/wav' },
};

export interface MediaFile extends SiteFile {
  readonly type: string;
  /** Its address where it is in a public folder. Any other file is served only through an entry that uses it. */
  readonly publicPath: string | null;
}

export interface MediaDetails {
  alt: string | null;
  /** The point to keep in view when it is cropped, in percent. */
  focus: { x: number; y: number } | null;
  /** Where the library shows it, if not where it is on disk. */
  folder: string | null;
}

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** Finds the file behind each way that content has of naming an image or a download. */
export class MediaLibrary {
  private readonly files = new Map<string, MediaFile>();
  private readonly byPublicPath = new Map<string, MediaFile>();
  /** The folders that each asset container may be in. Statamic keeps the real answer in PHP. */
  private readonly containers: Map<string, string[]>;
  private readonly details = new Map<string, MediaDetails>();
  private readonly prefixes: [prefix: string, folder: string][];
  private byName?: Map<string, MediaFile[]>;
  private picturesByFolder?: Map<string, MediaFile[]>;

  constructor(
    files: SiteFile[],
    configs: ConfigFiles,
    layout: Layout,
    settings: Settings,
    /** Where the tool that the site came from looked as well. Each ends in a slash, or is empty. */
    private readonly projectFolders: string[] = [],
  ) {
    const open = publicFolders(layout);
    for (const file of files) {
      const type = own(MEDIA_TYPES, file.extension);
      if (!type || file.path.includes('.meta/')) continue;
      const home = open.find(({ folder }) => file.path.startsWith(`${folder}/`));
      const media = {
        ...file,
        type,
        publicPath: home ? joinPath(home.address, file.path.slice(home.folder.length)) : null,
      };
      this.files.set(file.path, media);
      if (media.publicPath) this.byPublicPath.set(media.publicPath, media);
      const { dir, base } = path.posix.parse(file.path);
      const meta = configs.read(path.posix.join(dir, '.meta', base));
      if (meta) this.details.set(file.path, readDetails(asMap(meta.data.data)));
    }
    const disks = readDiskFolders(files);
    this.containers = new Map(
      configs
        .list('content/assets')
        .map(({ handle, data }) => [
          handle,
          containerFolders(
            handle,
            asText(data.disk) ?? handle,
            asText(data.path) ?? disks.get(asText(data.disk) ?? handle) ?? null,
          ),
        ]),
    );
    this.prefixes = Object.entries(settings.image_prefixes).sort(([a], [b]) => b.length - a.length);
  }

  atPublicPath(address: string): MediaFile | undefined {
    return this.byPublicPath.get(address);
  }

  atSitePath(file: string): MediaFile | undefined {
    return this.files.get(file);
  }

  get all(): MediaFile[] {
    return [...this.files.values()];
  }

  get containerHandles(): string[] {
    return [...this.containers.keys()];
  }

  /** Where a container's files are: the first of its possible folders that has any. */
  folderOf(container: string): string {
    const folders = (this.containers.get(container) ?? containerFolders(container, container, null)).map(
      path.posix.normalize,
    );
    const files = [...this.files.keys()];
    const inUse = folders.find(
      (folder) => folder !== 'public' && files.some((file) => file.startsWith(`${folder}/`)),
    );
    return inUse ?? folders.find((folder) => folder.startsWith('public/')) ?? 'public';
  }

  detailsOf(file: MediaFile): MediaDetails {
    return this.details.get(file.path) ?? readDetails({});
  }

  /** Whether a link names a kind of file that is served. */
  isMediaAddress(address: string): boolean {
    return own(MEDIA_TYPES, path.posix.extname(splitSuffix(address)[0]).toLowerCase()) !== undefined;
  }

  /** `fromFile` is the content file that holds the reference; `container` is that of its field, if any. */
  find(reference: string, fromFile: string, container?: string | null): MediaFile | undefined {
    const place = this.placesFor(reference, fromFile, container).find((file) => this.files.has(file));
    return place === undefined ? undefined : this.files.get(place);
  }

  /** Where a reference is looked for, in order. */
  placesFor(reference: string, fromFile: string, container?: string | null): string[] {
    const [address] = splitSuffix(reference.replaceAll('\\', '/'));
    return [...new Set([decodePath(address), reference])]
      .flatMap((spelling) => this.candidates(spelling.normalize('NFC'), fromFile, container))
      .map((place) => path.posix.normalize(place));
  }

  /** The files of this name, in any folder and any case. */
  called(name: string): MediaFile[] {
    this.byName ??= groupBy(this.files.values(), (file) => path.posix.basename(file.path).toLowerCase());
    return this.byName.get(name.normalize('NFC').toLowerCase()) ?? [];
  }

  /** The pictures directly below a public address, with `2.jpg` before `10.jpg`. */
  picturesAt(folder: string): MediaFile[] {
    this.picturesByFolder ??= groupBy(this.byPublicPath.values(), ({ type, publicPath }) =>
      type.startsWith('image/') ? path.posix.dirname(publicPath ?? '') : [],
    );
    const stemOf = (file: MediaFile): string => path.posix.parse(file.path).name;
    return (this.picturesByFolder.get(folder) ?? []).toSorted(
      (a, b) => NATURAL_ORDER.compare(stemOf(a), stemOf(b)) || compareCodePoints(a.path, b.path),
    );
  }

  private candidates(address: string, fromFile: string, container?: string | null): string[] {
    const asset = /^(?:statamic:\/\/)?(?:asset::)?([\w-]+)::(.+)$/.exec(address);
    if (asset) return this.inContainers(asset[2] ?? '', asset[1]);
    const legacy = this.prefixes.find(([prefix]) => address.startsWith(prefix));
    if (legacy) return [joinPath(legacy[1], address.slice(legacy[0].length)).slice(1)];
    // "@/" is the content root to Zola, and "~/" or "@/" the src folder to Astro.
    const rooted = /^(?:[@~]\/|\/(?!\/))(.*)/.exec(address)?.[1];
    if (rooted !== undefined)
      return ['public/', 'static/', '', 'content/', 'src/', ...this.projectFolders].map(
        (folder) => folder + rooted,
      );
    const { dir, name } = path.posix.parse(fromFile);
    const beside = [path.posix.join(dir, address), path.posix.join(dir, name, address)];
    return container
      ? [...this.inContainers(address, container), ...beside]
      : [...beside, ...this.inContainers(address), ...this.projectFolders.map((folder) => folder + address)];
  }

  private inContainers(file: string, handle?: string): string[] {
    const folders = handle
      ? (this.containers.get(handle) ?? containerFolders(handle, handle, null))
      : [...this.containers.values()].flat();
    return folders.map((folder) => `${folder}/${file}`);
  }
}

function containerFolders(handle: string, disk: string, statedPath: string | null): string[] {
  const names = [disk, handle, disk.replaceAll('_', '/'), `assets/${handle}`, 'assets', '.'];
  return [
    ...(statedPath ? [statedPath] : []),
    `content/assets/${handle}`,
    ...names.map((name) => `public/${name}`),
  ];
}

function readDetails({ alt, focus, folder }: ValueMap): MediaDetails {
  const point = /^([\d.]+)-([\d.]+)/.exec(asText(focus) ?? '');
  return {
    alt: asText(alt),
    folder: asText(folder),
    focus: point ? { x: Number(point[1]), y: Number(point[2]) } : null,
  };
}
