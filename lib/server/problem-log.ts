import { log } from '@/lib/config/log';
import type { SiteCode } from '@/lib/site-code';
import { brokenPolicies } from '@/lib/site/check/check-access';
import type { SiteView } from '@/lib/site/site-view';
import { describeHold, holdsIn } from '@/lib/site/state/holds';
import { formatProblem } from '@/lib/text/problem';

const MOST_LINES = 20;

/** Tells the owner of each problem with their files once, when it appears. */
export class ProblemLog {
  private version = 0;
  private holds = '';
  private known = new Set<string>();

  constructor(private readonly code: SiteCode) {}

  note(view: SiteView): void {
    const holds = holdsIn(view).map(describeHold);
    if (view.index.version < this.version) return;
    if (view.index.version === this.version && holds.join() === this.holds) return;
    this.holds = holds.join();
    this.version = view.index.version;
    const problems = [...view.index.problems, ...brokenPolicies(view, this.code)];
    const lines = [
      ...holds,
      ...problems.sort((a, b) => a.severity.localeCompare(b.severity)).map(formatProblem),
    ];
    const fresh = lines.filter((line) => !this.known.has(line));
    this.known = new Set(lines);
    fresh.slice(0, MOST_LINES).forEach(log.warn);
    if (fresh.length > MOST_LINES)
      log.warn(`There are ${fresh.length - MOST_LINES} more. "looseleaf check" lists them all.`);
  }
}
