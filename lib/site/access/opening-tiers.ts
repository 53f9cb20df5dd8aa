import type { MemberProfile } from '@/lib/accounts/members/member';
import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import type { Settings } from '@/lib/config/settings';
import { decide, type Refusal } from './decide';
import { leafTests, TIER_FIELDS, type Test } from './member-tests';
import { dependsOnRequest, type Policy } from './policy';
import type { Viewer } from './viewer';

const NEWCOMER: MemberProfile = { id: '', email: '', name: '', isVerified: true, roles: [], fields: {} };

/** Adds to a refusal the tiers that would lift it, where joining for free would not. */
export async function withOpeningTiers(
  refusal: Refusal,
  policy: Policy,
  viewer: Viewer,
  settings: Settings,
): Promise<Refusal> {
  const handles = Object.keys(settings.tiers);
  // A site's own code is never asked about a member who does not exist.
  if (!refusal.detours || handles.length === 0 || !testsTiers(policy) || dependsOnRequest(policy))
    return refusal;
  const admits = async (...added: string[]): Promise<boolean> => {
    const member = viewer.member ?? NEWCOMER;
    const supposed = { ...member, isVerified: true, tiers: [...(member.tiers ?? []), ...added] };
    return (await decide(policy, { ...viewer, member: supposed }, null)) === null;
  };
  if (await admits()) return refusal;
  const verdicts = await Promise.all(handles.map((handle) => admits(handle)));
  return { ...refusal, tiers: handles.filter((_, rank) => verdicts[rank]) };
}

function testsTiers(policy: Policy): boolean {
  const isAboutTiers = (test: Test): boolean =>
    test.kind === 'field' &&
    (test.field === 'roles' ? test.values.includes(PAID_ROLE) : TIER_FIELDS.includes(test.field));
  return (
    policy.kind === 'rules' &&
    policy.rules.some(({ allow, deny }) => [allow, deny].flatMap(leafTests).some(isAboutTiers))
  );
}
