import { expect, test } from 'vitest';
import { makeFolder, md } from '../support/folder';
import { cli } from '../support/server';

test('a link to an entry that answers 404 is reported by the first export and by the next', async () => {
  const site = makeFolder({ 'a.md': md('title: A', '[Gone](/blog/gone)'), 'gone.md': md('redirect: 404') });
  const args = ['export', '--site', site.dir, '--out', makeFolder().dir];
  for (const { stderr } of [await cli(args), await cli(args)])
    expect(stderr).toContain('such as /blog/gone, lead nowhere');
});
