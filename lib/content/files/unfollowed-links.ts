import { warningAt, type Problem } from '@/lib/text/problem';

export function warnOfLinks(links: readonly string[]): Problem[] {
  return links.map((link) =>
    warningAt(
      link,
      1,
      'This link is not followed, so nothing behind it is served. A link may lead only to a file of its own kind inside the site. Put the folder or file itself here.',
    ),
  );
}
