import sharp from 'sharp';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '@/lib/config/settings';
import { prepareUpload } from '@/lib/media/prepare-upload';

const svg = (inner, attributes = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 40 20" ${attributes}>${inner}</svg>`;
const upload = async (text) => (await prepareUpload(Buffer.from(text), DEFAULT_SETTINGS.media)).bytes;

test.each([
  svg('<script>zq()</script>'),
  svg('<rect width="1" height="1" ONCLICK="zq()"/>', 'onload="zq()"'),
  svg('<a href="javascript:zq()"><rect width="1" height="1"/></a>'),
  svg('<foreignObject><p xmlns="http://www.w3.org/1999/xhtml">zq</p></foreignObject>'),
  svg('<h:script xmlns:h="http://www.w3.org/1999/xhtml">zq()</h:script>'),
  svg('<use xlink:href="other.svg#zq"/><image href="zq.png"/><image href="data:image/svg+xml;base64,zq"/>'),
  svg('<use xmlns:x="http://www.w3.org/1999/xlink" x:href="zq.svg#a"/>'),
  svg('<set attributeName="href" to="javascript:zq()"/>'),
  svg('<style>@import "zq.css"; a { fill: url(zq.svg); background: u\\72l(zq) }</style>'),
  svg('<rect style="fill:&#117;rl(zq.svg)" filter="url( \'zq.svg#a\')"/>'),
  `<?xml version="1.0"?><?xml-stylesheet href="zq.xsl"?>${svg('')}`,
])('nothing that runs or fetches is left of %s', async (text) => {
  expect((await upload(text)).toString()).not.toContain('zq');
});

test("a drawing program's file looks the same afterwards", async () => {
  const original = `<?xml version="1.0" encoding="utf-8"?>\n<!-- Exported -->
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">\n${svg(
    `<style><![CDATA[g > .a { fill: url(#g) }]]></style><title>Salt &amp; pepper &#169;</title>
    <linearGradient id="g"><stop stop-color="#c00"/><stop offset="1" stop-color="#00c"/></linearGradient>
    <g><circle id="c" class="a" cx="10" cy="10" r="9"/></g><a href="/"><use xlink:href="#c" x="20"/></a>`,
  )}`;
  const safe = await upload(original);
  const [before, after] = await Promise.all(
    [original, safe].map((text) => sharp(Buffer.from(text)).raw().toBuffer()),
  );
  expect([after.equals(before), before.some(Boolean)]).toEqual([true, true]);
  expect(safe.toString()).toContain('Salt &amp; pepper ©');
});

test('a broken one is refused, with the remedy', async () => {
  await expect(upload(svg('<g>'))).rejects.toThrow(/cannot be read. Export it again/);
});
