import { expect, test } from 'vitest';
import { readEnvironment } from '@/lib/config/environment';
import { checkProject } from '@/lib/site/check/check-site';
import { groupProblems } from '@/lib/site/check/group-problems';
import { BLOG, image, makeFolder, md } from '../support/folder';
import { check } from '../support/site';
import { page } from './project';

const many = (count, row) => Object.fromEntries(Array.from({ length: count }, (_, at) => row(at)));

test('check says what was recognised, what was not carried over and what was left out', async () => {
  const files = {
    '_config.yml': {
      title: 'Pond',
      theme: 'minima',
      plugins: ['jekyll-feed', 'jekyll-scholar'],
      exclude: ['b.md'],
    },
    'a.md': page('A'),
    'b.md': page('B'),
    'TODO.md': '# To do',
  };
  const { project, report } = await checkProject(readEnvironment(makeFolder(files).dir, {}));
  expect(project.join('\n')).toMatch(
    /Jekyll by _config\.yml[^]*title[^]*the theme minima, the plugin jekyll-scholar\./,
  );
  expect(report.problems.map(({ file, message }) => `${file} ${message}`)).toEqual([
    expect.stringMatching(/^TODO\.md Left out, because it has no front matter/),
    expect.stringMatching(/^b\.md Left out, because "exclude"/),
  ]);
  const remedied = await check({ ...files, 'site.yaml': { include: 'b.md', ignore: 'TODO.md' } });
  expect([Object.keys(remedied), remedied.entries.length, remedied.problems]).toEqual([
    ['entries', 'problems'],
    2,
    [],
  ]);
});

test('problems come by cause, with a count: errors, then the most frequent', async () => {
  const { problems } = await check({
    ...many(2, (at) => [`a${at}.md`, page('A', {}, `[x](/gone-${at})`)]),
    ...many(40, (at) => [`b${at}.md`, page('B', {}, `![x](p${at}.png)`)]),
    'z.md': page('Z', { date: 'soon' }),
  });
  const lines = groupProblems(problems, false);
  expect(lines.filter((line) => /^\S/.test(line))).toEqual([
    expect.stringMatching(/^z\.md:3 error: /),
    '40 warnings of one kind, in 40 files:',
    '2 warnings of one kind, in 2 files:',
  ]);
  expect(lines).toContain('  and 35 more, which --all lists');
  expect(groupProblems(problems, true).filter((line) => line.includes('is missing'))).toHaveLength(40);
});

async function statamicSite() {
  const picture = await image();
  return {
    ...BLOG,
    'content/assets/main.yaml': { disk: 'pictures' },
    ...many(3, (at) => [`public/img/2020/p${at}.png`, picture]),
    ...many(3, (at) => [
      `content/collections/blog/2020-01-01.p${at}.md`,
      md({ title: 'P' }, `![x](asset::main::2020/p${at}.png)`),
    ]),
  };
}

test("a container's disk is found in Laravel's settings", async () => {
  const php = `<?php return ['disks' => [
    // 'pictures' => ['root' => public_path('old')],
    'pictures' => ['driver' => 'local', 'root' => public_path('img'), 'url' => '/img'],
  ]];`;
  expect((await check({ ...(await statamicSite()), 'config/filesystems.php': php })).problems).toEqual([]);
});

test('without them there is one warning, whose remedy works', async () => {
  const files = await statamicSite();
  expect((await check(files)).problems).toMatchObject([
    { file: 'content/assets/main.yaml', message: expect.stringMatching(/^3 files .*"path: public\/img"/) },
  ]);
  const remedied = { ...files, 'content/assets/main.yaml': { disk: 'pictures', path: 'public/img' } };
  expect((await check(remedied)).problems).toEqual([]);
});
