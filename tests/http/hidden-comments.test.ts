import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';

test('no output holds a hidden comment, or what a template may not reach', async () => {
  const text = [
    'Pondweed {% comment %}zqsecret{% endcomment %} grows {::comment}zqsecret{:/}.',
    '{% for post in site.posts %}{{ post.excerpt }}{% endfor %}',
    '{% if false %}zqsecret{% endif %}',
  ].join('\n\n');
  const server = await serve({
    '_config.yml': 'title: Pond',
    'site.yaml': { api: { enabled: true }, feed: { content: 'full' } },
    '_posts/2020-01-01-a.md': md({ id: 'a', title: 'A', permalink: '/a' }, text),
    '_posts/2020-01-02-b.md': md({ title: 'B', published: false }, 'zqsecret'),
    '_posts/2020-01-03-c.md': md({ title: 'C', protect: 'logged_in' }, 'zqsecret'),
  });
  for (const address of [
    '/a',
    '/blog',
    '/blog/feed.xml',
    '/api/search?q=pondweed',
    '/api/v1/collections/blog/entries/a',
  ]) {
    const answer = (await server.get(address)).text;
    expect(answer, address).toContain('grows');
    expect(answer, address).not.toContain('zqsecret');
  }
  expect((await server.get('/api/search?q=zqsecret')).text).not.toContain('grows');
});
