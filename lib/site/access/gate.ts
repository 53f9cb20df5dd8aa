import { log } from '@/lib/config/log';
import type { Settings } from '@/lib/config/settings';
import type { Entry, EntrySource, Protection } from '@/lib/content/entries/entry';
import type { Body } from '@/lib/content/formats/body';
import type { AccessCode, ProtectorRequest } from './protector';
import { decide, type Refusal } from './decide';
import { hasMarker } from './members-marker';
import { withOpeningTiers } from './opening-tiers';
import { forMembersToo, parsePolicy, type Policy } from './policy';
import { teaserOf } from './teaser';
import type { Viewer } from './viewer';

/** `held`: a file that closed it is lost. See `holds.ts`. */
export type Status = 'published' | 'draft' | 'scheduled' | 'expired' | 'held';

/** What may be said of an entry in a list, even to someone who cannot read it. */
export type EntryFacts = Omit<Entry, 'source' | 'protection' | 'publishKeys' | 'lineage' | 'fingerprint'> & {
  status: Status;
  isProtected: boolean;
};

export type Admission =
  /** Not live: to this viewer it does not exist. */
  | { access: 'absent' }
  /** Refused, and unlisted: not even its title may show. */
  | { access: 'concealed'; refusal: Refusal }
  | { access: 'locked'; refusal: Refusal; facts: EntryFacts; teaser: Body | null }
  | { access: 'open'; facts: EntryFacts; source: EntrySource };

/** An entry that a viewer may at least know of. */
export type Visible = Extract<Admission, { facts: EntryFacts }>;

/** An entry joined with its row, at one moment. */
export interface Joined {
  entry: Entry;
  status: Status;
  /** The row's publish time, which is the file's date until someone sets another. */
  date: number | null;
}

const NO_PROTECTION: Protection = { scheme: undefined, rules: undefined };
const policies = new WeakMap<Protection, Policy>();
const loggedFaults = new WeakMap<Policy, string>();

/** The one way from an entry to any output. */
export class Gate {
  /** What guards the pages that are no entry: lists, feeds and the sitemap. */
  readonly sitePolicy: Policy;

  constructor(
    private readonly settings: Settings,
    private readonly code: AccessCode,
  ) {
    this.sitePolicy = parsePolicy(NO_PROTECTION, {}, settings, code);
  }

  /** What `admit` can hand out of an entry, for an index that must hold both. `teaser` is undefined where nobody is refused. */
  partsOf(entry: Entry): { whole: EntrySource; teaser: Body | null | undefined } {
    const policy = this.policyOf(entry);
    return {
      whole: withoutSecrets(entry.source, policy),
      teaser: policy.kind === 'public' ? undefined : teaserOf(entry.source.body),
    };
  }

  async admit(joined: Joined, viewer: Viewer): Promise<Admission> {
    const { entry, status } = joined;
    const isPreviewed = viewer.preview?.entryId === entry.id;
    if (status !== 'published' && !viewer.isSystem && !isPreviewed) return { access: 'absent' };
    const policy = this.policyOf(entry);
    const refusal = isPreviewed
      ? null
      : await this.judge(policy, viewer, {
          id: entry.id,
          collection: entry.collection,
          url: entry.url,
        });
    logFault(policy, refusal, entry.file);
    // Lists are part of the site, so whom its rule keeps out learns nothing of an entry that they cannot read.
    if (refusal && (refusal.fault !== undefined || !this.isListed(entry) || (await this.admitToSite(viewer))))
      return { access: 'concealed', refusal };
    const { source } = entry;
    const facts = this.factsOf(joined);
    if (refusal) return { access: 'locked', refusal, facts, teaser: teaserOf(source.body) };
    return { access: 'open', facts, source: withoutSecrets(source, policy) };
  }

  factsOf({ entry, status, date }: Joined): EntryFacts {
    const { source, protection, publishKeys, lineage, fingerprint, ...described } = entry;
    return { status, isProtected: this.policyOf(entry).kind !== 'public', ...described, date };
  }

  async admitToSite(viewer: Viewer): Promise<Refusal | null> {
    const refusal = await this.judge(this.sitePolicy, viewer, null);
    logFault(this.sitePolicy, refusal, 'The whole site');
    return refusal;
  }

  /** A change of settings describes every entry afresh, so a policy lasts as long as its entry's `protection`. */
  policyOf(entry: Entry): Policy {
    let policy = policies.get(entry.protection);
    if (!policy) policies.set(entry.protection, (policy = this.readPolicy(entry)));
    return policy;
  }

  /** Null admits. */
  async judge(policy: Policy, viewer: Viewer, entry: ProtectorRequest['entry']): Promise<Refusal | null> {
    const refusal = await decide(policy, viewer, entry);
    return refusal && withOpeningTiers(refusal, policy, viewer, this.settings);
  }

  /** The members' marker asks for a member, unless a rule of the entry's own already says who may read on. */
  private readPolicy({ protection, source }: Entry): Policy {
    const policy = parsePolicy(protection, source.data, this.settings, this.code);
    const isSettled = policy.kind !== 'public' && !isOnlySiteWide(protection);
    return isSettled || !hasMarker(source)
      ? policy
      : forMembersToo(policy, source.data, this.settings, this.code);
  }

  /** The same for every viewer, so that lists and their counts can be shared. */
  isListed(entry: Entry): boolean {
    const policy = this.policyOf(entry);
    // Where one scheme guards the whole site, only those whom it admits see a list at all.
    return (
      policy.kind === 'public' ||
      (policy.kind === 'rules' && (policy.isListed || isOnlySiteWide(entry.protection)))
    );
  }
}

function isOnlySiteWide({ scheme, rules }: Protection): boolean {
  return scheme === undefined && rules === undefined;
}

/** Knowing one of a page's passwords must not show the others, whichever key holds them. */
function withoutSecrets(source: EntrySource, policy: Policy): EntrySource {
  if (policy.kind === 'public') return source;
  const passwords = policy.kind === 'rules' ? policy.rules.flatMap((rules) => rules.passwords ?? []) : [];
  const holdsPassword = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? Object.values(value).some(holdsPassword)
      : passwords.includes(String(value));
  const kept = Object.entries(source.data).filter(
    ([key, value]) => key !== '_protect' && !(passwords.length > 0 && holdsPassword(value)),
  );
  return { ...source, data: Object.fromEntries(kept) };
}

function logFault(policy: Policy, refusal: Refusal | null, subject: string): void {
  if (refusal?.fault === undefined || loggedFaults.get(policy) === refusal.fault) return;
  loggedFaults.set(policy, refusal.fault);
  log.warn(`${subject} is refused to everyone. ${refusal.fault}`);
}
