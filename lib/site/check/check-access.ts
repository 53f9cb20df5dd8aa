import { inTime } from '../access/decide';
import { leafTests } from '../access/member-tests';
import { parsePolicy, type Policy } from '../access/policy';
import type { AddonMethod } from '../access/protector';
import type { MemberProfile } from '@/lib/accounts/members/member';
import type { SiteCode } from '@/lib/site-code';
import { errorAt, messageOf, warningAt, type Problem } from '@/lib/text/problem';
import type { SiteView } from '../site-view';

const TRIAL_MEMBER: MemberProfile = {
  id: 'check',
  email: 'check@example.com',
  name: 'Check',
  isVerified: true,
  roles: [],
  fields: {},
};

/** The rules that cannot be understood, and so refuse everyone. */
export function brokenPolicies({ catalog, index, settings }: SiteView, code: SiteCode): Problem[] {
  const settingsFile = index.settingsFile ?? 'site.yaml';
  const report = (policy: Policy, file: string, lines: Record<string, number>): Problem[] =>
    policy.kind === 'broken'
      ? [errorAt(file, lines[policy.key], `${policy.reason} Until then, everyone is refused.`)]
      : [];
  // A scheme that takes its passwords from each entry has none of its own.
  const schemes = Object.entries(settings.protect.schemes).filter(
    ([, scheme]) => !(scheme && typeof scheme === 'object' && 'field' in scheme),
  );
  return [
    ...report(catalog.gate.sitePolicy, settingsFile, {}),
    ...schemes.flatMap(([scheme]) =>
      report(parsePolicy({ scheme, rules: undefined }, {}, settings, code), settingsFile, {}),
    ),
    ...index.entries.flatMap((entry) => {
      const hasOwnRule = entry.protection.scheme !== undefined || entry.protection.rules !== undefined;
      return hasOwnRule ? report(catalog.gate.policyOf(entry), entry.file, entry.source.lines) : [];
    }),
  ];
}

/** Also calls each add-on method that a rule uses once, for a made-up member. */
export async function checkAccess(view: SiteView, code: SiteCode): Promise<Problem[]> {
  const problems = brokenPolicies(view, code);
  const failures = new Map<AddonMethod, string | null>();
  for (const entry of view.index.entries) {
    const policy = view.catalog.gate.policyOf(entry);
    for (const test of policy.kind === 'rules'
      ? policy.rules.flatMap(({ allow, deny }) => [allow, deny]).flatMap(leafTests)
      : []) {
      if (test.kind !== 'addon') continue;
      if (!failures.has(test.method)) failures.set(test.method, await tryOut(test.method));
      const failure = failures.get(test.method);
      const message = `The add-on method "${test.name}" failed for a trial member (${failure}). Whoever it fails for is refused. Fix it in looseleaf.config.ts.`;
      if (failure)
        problems.push(
          warningAt(entry.file, entry.source.lines._protect ?? entry.source.lines.protect, message),
        );
    }
  }
  return problems;
}

async function tryOut(method: AddonMethod): Promise<string | null> {
  try {
    await inTime(method(TRIAL_MEMBER));
    return null;
  } catch (error) {
    return messageOf(error) || 'it threw';
  }
}
