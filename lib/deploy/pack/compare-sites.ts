import { UserError } from '@/lib/config/user-error';
import type { SiteDescription } from './describe-site';
import { runPacker } from './run-packer';

const MOST_NAMED = 12;

/** A site, and the Looseleaf that will read it. */
export interface Installation {
  packageDir: string;
  siteDir: string;
}

/** Has each copy read by its own program, and throws unless the entries, rules, settings and files are the same. */
export function assertSameSite(source: Installation, packed: Installation): void {
  const expected = describe(source, 'The site cannot be read');
  const found = describe(packed, 'The site opens here, but not from what would be deployed');
  const differences = [...new Set([...Object.keys(expected), ...Object.keys(found)])].flatMap((subject) => {
    if (expected[subject] === found[subject]) return [];
    return `${subject} ${!found[subject] ? 'is missing' : !expected[subject] ? 'is extra' : 'differs'}`;
  });
  if (differences.length === 0) return;
  const rest = differences.length > MOST_NAMED ? `; and ${differences.length - MOST_NAMED} more` : '';
  throw new UserError(
    `What would be deployed is not this site: ${differences.slice(0, MOST_NAMED).join('; ')}${rest}. ` +
      'Build again from a clean checkout. Keep what the config reads inside the site, and name it by a fixed path.',
  );
}

function describe({ packageDir, siteDir }: Installation, failure: string): SiteDescription {
  const answer = runPacker<SiteDescription>('describe', packageDir, siteDir);
  if (!answer.ok) throw new UserError(`${failure}: ${answer.reason}`);
  return answer.value;
}
