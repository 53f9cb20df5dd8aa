import { expect, test } from 'vitest';
import { readEnvironment } from '@/lib/config/environment';
import { parseSettings } from '@/lib/config/settings';
import { parseYaml } from '@/lib/text/parse-yaml';

const read = (yaml) => parseSettings(parseYaml(yaml));

test('every setting is optional', () => {
  expect(read('blog:\ntitle:')).toMatchObject({
    timezone: 'UTC',
    blog: { per_page: 12, words_per_minute: 200, related: { limit: 3 } },
    feed: { items: 50 },
    markdown: { sanitize: true },
  });
});

test('values are read in any ordinary spelling', () => {
  expect(
    read(
      'Title: 1984\nlocale: de_DE\nurl: https://example.com/\nblog: { per_page: "5" }\ncomments: no\nprotect: logged_in',
    ),
  ).toMatchObject({
    ...{ title: '1984', locale: 'de-DE', url: 'https://example.com' },
    ...{ blog: { per_page: 5 }, comments: { enabled: false }, protect: { default: 'logged_in' } },
  });
});

test.each([
  ['timezone: Mars/Olympus', /"timezone" must be a zone name/],
  ['url: example.com', /"url" must be an address/],
  ['blog: { per_page: 0 }', /"blog.per_page" must be a whole number from 1/],
  ['blog: { links: deep }', /must be one of: prefixed, flat/],
  ['protcet: logged_in', /"protcet" is not a setting. Did you mean "protect"/],
  ['protect: { defualt: logged_in }', /Did you mean "default"/],
  ['protect: [logged_in]', /"protect.default" must be text/],
  ['protect: { login_url: "javascript:x" }', /must start with/],
])('%s is refused', (yaml, message) => expect(() => read(yaml)).toThrow(message));

test.each([
  [{ DATABASE_URL: 'mysql://x' }, /DATABASE_URL must start with/],
  [{ SMTP_URL: 'mail.example.com' }, /SMTP_URL must look like/],
  [{ LOOSELEAF_URL: 'https://example.com/blog' }, /no path/],
  [{ LOOSELEAF_TRUSTED_PROXIES: 'yes' }, /number of proxies/],
])('%o is refused', (variables, message) => expect(() => readEnvironment('.', variables)).toThrow(message));
