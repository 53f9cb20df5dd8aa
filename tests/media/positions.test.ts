import zlib from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { erasePositions } from '@/lib/media/position/erase-positions';
import { prepareUpload } from '@/lib/media/prepare-upload';
import { serveMedia } from '@/lib/server/pages/serve-media';
import { image, makeFolder } from '../support/folder';
import { indexOf } from '../support/site';

const latin1 = (text) => Buffer.from(text, 'latin1');
const long = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
const SECONDS = 41_424;
/** The seconds of the latitude, as Exif holds them in either byte order, and as text. */
const TRACES = [long(SECONDS), long(SECONDS).reverse(), `${SECONDS}`];
const holdsPosition = (bytes) => TRACES.some((trace) => bytes.includes(trace));
const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:drone-dji="urn:dji" exif:GPSLatitude="51,30.${SECONDS}N" drone-dji:GpsLongitude='-0.${SECONDS}'><exif:GPSLongitude>0,7.${SECONDS}W</exif:GPSLongitude></rdf:Description></rdf:RDF></x:xmpmeta>`;

const photo = async (format) =>
  sharp(await image())
    .toFormat(format)
    .withMetadata({ orientation: 6 })
    .withExifMerge({
      IFD0: { Copyright: 'Kept' },
      IFD3: { GPSLatitudeRef: 'N', GPSLatitude: `51/1 30/1 ${SECONDS}/1001` },
    })
    .withXmp(XMP)
    .toBuffer();
const box = (name, ...parts) => {
  const body = Buffer.concat([latin1(name), ...parts]);
  return Buffer.concat([long(body.length + 4), body]);
};
function withChunk(png, name, data) {
  const body = Buffer.concat([latin1(name), data]);
  return Buffer.concat([
    png.subarray(0, 33),
    long(data.length),
    body,
    long(zlib.crc32(body)),
    png.subarray(33),
  ]);
}
async function served(name, bytes, headers) {
  const [file] = indexOf({ [name]: bytes }).media.all;
  return Buffer.from(await (await serveMedia(file, 0, new Headers(headers), makeFolder().dir)).arrayBuffer());
}

test.each(['jpeg', 'png', 'webp', 'avif'])(
  'a %s is served with its pixels, its way up and its credit, and no position',
  async (format) => {
    const original = await photo(format);
    const sent = await served(`a.${format}`, original);
    const [before, after] = await Promise.all([original, sent].map((bytes) => sharp(bytes).metadata()));
    expect([before.exif, before.xmp].map(holdsPosition)).toEqual([true, true]);
    expect([sent, after.exif, after.xmp ?? latin1('')].map(holdsPosition)).toEqual([false, false, false]);
    expect([after.orientation, after.exif.includes('Kept')]).toEqual([before.orientation, true]);
    expect(await sharp(sent).raw().toBuffer()).toEqual(await sharp(original).raw().toBuffer());
    expect(await served(`a.${format}`, original, { range: 'bytes=100-700' })).toEqual(
      sent.subarray(100, 701),
    );
  },
);

const film = (...boxes) =>
  Buffer.concat([
    box('ftyp', latin1('qt  ')),
    box('mdat', Buffer.alloc(99, 7)),
    box('moov', box('udta', ...boxes)),
  ]);
test.each([
  [
    'a second picture behind the first',
    'a.jpg',
    async () => Buffer.concat([await image(9, 9, 'jpeg'), await photo('jpeg')]),
  ],
  ['a PNG under another name', 'a.jpg', () => photo('png')],
  [
    'Exif in big-endian order',
    'a.jpg',
    async () =>
      Buffer.concat([
        latin1('MM\0*'),
        long(8),
        latin1('\0\x01\x88\x25\0\x04'),
        long(1),
        long(26),
        long(0),
        latin1('\0\x01\0\x02\0\x05'),
        long(1),
        long(44),
        long(0),
        long(SECONDS),
        long(1),
      ]),
  ],
  ['a GIF with XMP', 'a.gif', async () => Buffer.concat([await image(9, 9, 'gif'), latin1(XMP)])],
  ['a drawing with XMP', 'a.svg', () => latin1(`<svg><metadata>${XMP}</metadata></svg>`)],
  [
    'a photograph across two windows of a PDF',
    'a.pdf',
    async () => Buffer.concat([Buffer.alloc(4 * 2 ** 20 - 100, 'x'), await photo('jpeg')]),
  ],
  [
    "a phone's film",
    'a.mov',
    () => film(box('\xa9xyz', latin1(`\0\x12\x15\xc7+51.${SECONDS}-000.1246+012.000/`))),
  ],
  [
    'a film with a location box',
    'a.mp4',
    () => film(box('loci', Buffer.alloc(8), long(SECONDS), Buffer.alloc(15))),
  ],
])('no position leaves in %s', async (_, name, make) => {
  const original = await make();
  const sent = await served(name, original);
  expect([holdsPosition(original), holdsPosition(sent), sent.length]).toEqual([true, false, original.length]);
});

test('nor in a photograph that a drawing embeds', async () => {
  const lines = (await photo('jpeg')).toString('base64').replace(/.{76}/g, '$&&#10;');
  const sent = String(await served('a.svg', `<svg><image href="data:image/jpeg;base64,${lines}"/></svg>`));
  const embedded = Buffer.from(/base64,([^"]+)/.exec(sent)[1].replaceAll('&#10;', ''), 'base64');
  expect([holdsPosition(embedded), (await sharp(embedded).metadata()).width]).toEqual([false, 40]);
});

test("nor in ImageMagick's compressed profile, or an animation that is uploaded", async () => {
  const { exif } = await sharp(await photo('jpeg')).metadata();
  const packed = zlib.deflateSync(
    `\nexif\n${exif.length}\n${exif.toString('hex').replace(/.{72}/g, '$&\n')}\n`,
  );
  const png = withChunk(await image(), 'zTXt', Buffer.concat([latin1('Raw profile type exif\0\0'), packed]));
  const sent = await served('a.png', png);
  expect([sent.includes(packed), (await sharp(sent).raw().toBuffer()).length]).toEqual([false, 3600]);
  const animated = withChunk(await photo('png'), 'acTL', Buffer.concat([long(1), long(0)]));
  const { bytes } = await prepareUpload(animated, indexOf({}).settings.media);
  expect([holdsPosition(animated), holdsPosition(bytes), bytes.includes('acTL')]).toEqual([
    true,
    false,
    true,
  ]);
});

test('a file with no position is served byte for byte', async () => {
  const noise = Buffer.from(
    fc.sample(fc.uint8Array({ minLength: 30_000, maxLength: 30_000 }), { seed: 1, numRuns: 1 })[0],
  );
  const picture = await sharp(noise, { raw: { width: 100, height: 100, channels: 3 } })
    .withMetadata({ orientation: 3 })
    .jpeg()
    .toBuffer();
  expect((await served('a.jpg', picture)).equals(picture)).toBe(true);
});

test('a damaged file is no error', async () => {
  const photos = await Promise.all(['jpeg', 'png', 'avif'].map(photo));
  const damage = fc.array(fc.tuple(fc.nat(1500), fc.nat(255)), { maxLength: 30 });
  fc.assert(
    fc.property(fc.constantFrom(...photos), damage, fc.nat(3000), (original, changes, length) => {
      const bytes = Buffer.from(original.subarray(0, length));
      for (const [at, value] of changes) bytes[at] = value;
      expect(() => erasePositions(bytes, '')).not.toThrow();
    }),
    { seed: 1, numRuns: 500 },
  );
});
