import { expect, test } from 'vitest';
import themeWords from '@/components/theme/words.json';
import { english, MESSAGES, translator } from '@/lib/text/translate';

test('no message has the name of one of the theme, since one file overrides both', () => {
  expect(Object.keys(MESSAGES).filter((name) => name in themeWords)).toEqual([]);
});

test('a count takes the plural forms of the language, and what is missing stays English', () => {
  const t = translator(
    {
      field_files_one: '{count} plik',
      field_files_few: '{count} pliki',
      field_files_other: '{count} plików',
    },
    'pl',
  );
  expect([1, 3, 5].map((count) => t('field_files', { count }))).toEqual(['1 plik', '3 pliki', '5 plików']);
  expect([1, 3].map((count) => t('field_choices', { count }))).toEqual([
    'must hold at most 1 item',
    'must hold at most 3 items',
  ]);
});

test("a reader's text is never read as a slot", () => {
  expect(english('mail_reply_text', { name: '{title} $& {constructor}', title: 'A' })).toBe(
    '{title} $& {constructor} replied to your comment on "A":',
  );
});
