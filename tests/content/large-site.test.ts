import { expect, test } from 'vitest';
import { splitAtBody } from '@/lib/content/formats/body';

test('past the first megabytes a text is not held in memory, and reads as it was', () => {
  const split = (word) => {
    const bytes = Buffer.from(`head:${word} <!-- ${'ü'.repeat(500_000)}`);
    const [head, body] = splitAtBody(bytes, 5, 'a.md', 1);
    const { hash } = body;
    // Whatever still rests on the file's bytes changes with them.
    bytes.fill('x');
    return { head, body, hash };
  };
  const texts = Array.from({ length: 60 }, (_, at) => split(`word${at % 40}`));
  expect(texts[0].body.bytes.toString('utf8', 0, 5)).toBe('xxxxx');
  for (const at of [20, 45, 59]) {
    const { head, body, hash } = texts[at];
    expect(head + body.bytes === `head:word${at % 40} <!-- ${'ü'.repeat(500_000)}`).toBe(true);
    expect([hash, body.hasComment]).toEqual([texts[at % 40].hash, true]);
  }
});
