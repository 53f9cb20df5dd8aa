import type { Catalog } from '../catalog/catalog';
import type { SiteView } from '../site-view';
import { runsSiteCode, type Policy } from './policy';

/** Each is judged on every request. */
const MOST_POLICIES = 50;

const spellings = new WeakMap<Policy, string>();

/**
 * What every rule of the site says of this viewer. Two viewers with the same key get the same from the gate for every
 * entry. Null where the rules do not settle that: the site's own code is told who is asking, and for which entry.
 */
export async function accessKey({ catalog, viewer, code }: SiteView): Promise<string | null> {
  if (viewer.isSystem || viewer.preview || Object.keys(code.hooks ?? {}).length > 0) return null;
  const policies = catalog.memo('policies', () => distinctPolicies(catalog));
  if (!policies) return null;
  return JSON.stringify(
    await Promise.all(policies.map((policy) => catalog.gate.judge(policy, viewer, null))),
  );
}

function distinctPolicies({ gate, joined }: Catalog): Policy[] | null {
  const bySpelling = new Map([[spellingOf(gate.sitePolicy), gate.sitePolicy]]);
  for (const { entry, status } of joined.values()) {
    const policy = status === 'published' && gate.policyOf(entry);
    if (!policy || policy.kind !== 'rules') continue;
    if (runsSiteCode(policy) || bySpelling.set(spellingOf(policy), policy).size > MOST_POLICIES) return null;
  }
  return runsSiteCode(gate.sitePolicy) ? null : [...bySpelling.values()];
}

function spellingOf(policy: Policy): string {
  const spelling =
    spellings.get(policy) ??
    JSON.stringify(policy, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  spellings.set(policy, spelling);
  return spelling;
}
