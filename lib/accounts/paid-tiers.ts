/** The role of those whom an import found to be paying. To a rule, whoever has a tier has this role too. */
export const PAID_ROLE = 'paid';
/** The profile field in which an import names a member's tiers, which a post for certain tiers tests. */
export const TIERS_FIELD = 'tiers';

/** From a member's row: each tier that they have at this moment and when it ends, the longest lasting first. */
export function currentTiers({ tiers }: { tiers: string }): [handle: string, endsAt: number][] {
  const now = Date.now();
  return Object.entries<number>(JSON.parse(tiers))
    .filter(([, endsAt]) => endsAt > now)
    .sort(([, a], [, b]) => b - a);
}
