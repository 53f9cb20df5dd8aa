import type { ReactNode } from 'react';
import { useOutline } from '../api/use-api';
import type { Choices } from './run-import';

const ENCODINGS = [
  ['', 'Tell it from the file'],
  ['windows-1252', 'Western European (Windows-1252)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['gbk', 'Simplified Chinese (GBK)'],
  ['big5', 'Traditional Chinese (Big5)'],
  ['euc-kr', 'Korean (EUC-KR)'],
];

export function ImportChoices({
  choices,
  onChange,
}: {
  choices: Choices;
  onChange: (choices: Choices) => void;
}): ReactNode {
  const blogs = useOutline().collections.filter(({ isDated }) => isDated);
  const tick = (key: 'overwrite' | 'skipImages', label: string, hint: string): ReactNode => (
    <label className="flex gap-2.5">
      <input
        type="checkbox"
        className="mt-0.5"
        checked={choices[key] ?? false}
        onChange={({ target }) => onChange({ ...choices, [key]: target.checked })}
      />
      <span>
        <span className="block font-medium text-ink">{label}</span>
        <span className="text-xs text-muted">{hint}</span>
      </span>
    </label>
  );
  const select = (key: 'collection' | 'encoding', label: string, options: string[][]): ReactNode => (
    <label className="space-y-1">
      <span className="block font-medium text-ink">{label}</span>
      <select
        className="input"
        value={choices[key]}
        onChange={({ target }) => onChange({ ...choices, [key]: target.value })}
      >
        {options.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <div className="grid gap-x-6 gap-y-4 sm:grid-cols-2">
      {tick(
        'overwrite',
        'Replace entries with the same slug',
        'Their history keeps what they said, and none becomes more open.',
      )}
      {tick(
        'skipImages',
        'Leave images on the old site',
        'Otherwise they are downloaded, with PDFs and recordings.',
      )}
      <label className="space-y-1">
        <span className="block font-medium text-ink">The old site’s address, for Ghost and Substack</span>
        <input
          className="input"
          inputMode="url"
          placeholder="https://example.com"
          value={choices.from ?? ''}
          onChange={({ target }) => onChange({ ...choices, from: target.value })}
        />
      </label>
      {select('encoding', 'Encoding', ENCODINGS)}
      {blogs.length > 1 &&
        select('collection', 'Posts go into', [
          ['', 'The first dated collection'],
          ...blogs.map(({ handle, title }) => [handle, title]),
        ])}
    </div>
  );
}
