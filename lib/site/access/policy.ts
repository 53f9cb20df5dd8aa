import { PAID_ROLE } from '@/lib/accounts/paid-tiers';
import { isDetourAddress, type Settings } from '@/lib/config/settings';
import type { Protection } from '@/lib/content/entries/entry';
import type { Protector, AccessCode } from './protector';
import { didYouMean } from '@/lib/text/near-match';
import {
  asBoolean,
  asList,
  asText,
  isBlank,
  isMap,
  lowerCaseKeys,
  own,
  type Value,
  type ValueMap,
} from '@/lib/text/values';
import { parseRange, type AddressRange } from './address-ranges';
import { leafTests, parseTests, RuleError, TIER_FIELDS, type Test } from './member-tests';

/** Where a refused visitor is sent. */
export interface Detours {
  loginUrl: string;
  noAccessUrl: string | null;
  passwordFormUrl: string;
  returnVariable: string;
  useFullUrl: boolean;
}

/** One scheme, or one `_protect`. Every part of it must be met. */
export interface Rules {
  passwords: string[] | null;
  addresses: AddressRange[] | null;
  needs: 'nobody' | 'member' | 'verified';
  allow: Test | null;
  deny: Test | null;
  driver: { protector: Protector; options: ValueMap } | null;
}

export type Policy =
  | { kind: 'public' }
  | { kind: 'broken'; reason: string; key: 'protect' | '_protect' }
  | { kind: 'rules'; rules: Rules[]; detours: Detours; isListed: boolean };

const BUILT_IN: Record<string, ValueMap> = {
  logged_in: { require_member: true },
  logged_in_verified: { require_verified: true },
};
/** A site may have had a scheme or a protector of this name before there were tiers, and that wins. */
const FALLBACKS: Record<string, ValueMap> = { paid: { require_member: true, allow: { roles: [PAID_ROLE] } } };
const DETOUR_KEYS = ['login_url', 'no_access_url', 'password_form_url', 'return_variable', 'use_full_url'];
const RULE_KEYS = ['password', 'ip_address', 'allow', 'deny', 'require_member', 'require_verified'];
const KNOWN_KEYS = [...RULE_KEYS, ...DETOUR_KEYS, 'listed', 'public'];

/** What an entry's `protect` and `_protect` come to. It never throws: what it cannot understand is `broken`. */
export function parsePolicy(
  protection: Protection,
  data: ValueMap,
  site: Settings,
  code: AccessCode,
): Policy {
  const settings = site.protect;
  const name = protection.scheme ?? settings.default;
  if (name === undefined && protection.rules === undefined) return { kind: 'public' };
  let key: 'protect' | '_protect' = 'protect';
  try {
    const scheme =
      name === undefined ? null : fromDriver(findScheme(name, settings.schemes, code), data, code);
    const schemeRules = scheme && parseRules(scheme, settings.require_member, code);
    if (scheme && !schemeRules && readToggle(scheme.keys, 'public') !== true)
      throw new RuleError(`The scheme "${asText(name)}" holds no rule.`);

    key = '_protect';
    const inline =
      protection.rules === undefined ? null : fromDriver(readKeys(protection.rules, '_protect'), data, code);
    const inlineRules = inline && parseRules(inline, settings.require_member, code);
    if (inline && !inlineRules && !schemeRules)
      throw new RuleError(`"_protect" must hold one of: ${RULE_KEYS.join(', ')}.`);

    const rules = [schemeRules, inlineRules].filter((found) => found !== null);
    if (rules.length === 0) return { kind: 'public' };
    refuseEditableTier(rules, site);
    const besideProtect = Object.fromEntries(
      DETOUR_KEYS.flatMap((detour) => (isBlank(data[detour]) ? [] : [[detour, data[detour]]])),
    );
    const options: ValueMap = { ...scheme?.keys, ...besideProtect, ...inline?.keys };
    const isForMembers = rules.every(
      ({ passwords, addresses, driver }) => !passwords && !addresses && !driver,
    );
    return {
      kind: 'rules',
      rules,
      detours: readDetours(options, settings),
      isListed: readToggle(options, 'listed') ?? isForMembers,
    };
  } catch (error) {
    if (error instanceof RuleError) return { kind: 'broken', reason: error.message, key };
    throw error;
  }
}

/** This policy, with `logged_in` to be met as well. */
export function forMembersToo(policy: Policy, data: ValueMap, settings: Settings, code: AccessCode): Policy {
  if (policy.kind === 'broken') return policy;
  const members = parsePolicy({ scheme: 'logged_in', rules: undefined }, data, settings, code);
  return policy.kind === 'rules' && members.kind === 'rules'
    ? { ...policy, rules: [...policy.rules, ...members.rules] }
    : members.kind === 'public'
      ? policy
      : members;
}

/** Whether two visitors who send no cookie could get different answers. */
export function dependsOnRequest(policy: Policy): boolean {
  return runsSiteCode(policy) || (policy.kind === 'rules' && policy.rules.some(({ addresses }) => addresses));
}

export function runsSiteCode(policy: Policy): boolean {
  return (
    policy.kind === 'rules' &&
    policy.rules.some(
      ({ driver, allow, deny }) =>
        driver || [allow, deny].flatMap(leafTests).some(({ kind }) => kind === 'addon'),
    )
  );
}

function refuseEditableTier(rules: Rules[], { tiers, members }: Settings): void {
  if (Object.keys(tiers).length === 0) return;
  for (const test of rules.flatMap(({ allow, deny }) => [allow, deny]).flatMap(leafTests))
    if (
      test.kind === 'field' &&
      TIER_FIELDS.includes(test.field) &&
      own(members.fields, test.field)?.editable
    )
      throw new RuleError(
        `Members can edit their profile field "${test.field}", and so could give themselves a tier. Rename it under members.fields.`,
      );
}

function findScheme(value: Value, schemes: Record<string, Value>, { protectors = {} }: AccessCode): ValueMap {
  const name = asText(value);
  if (name === null)
    throw new RuleError('"protect" must name one scheme, such as logged_in. Rules go under "_protect".');
  const scheme =
    own(schemes, name) ??
    own(BUILT_IN, name) ??
    (own(protectors, name) && { driver: name }) ??
    own(FALLBACKS, name);
  if (scheme !== undefined) return readKeys(scheme, name);
  const known = [...Object.keys(BUILT_IN), ...Object.keys(FALLBACKS), ...Object.keys(schemes)];
  throw new RuleError(
    `There is no protection scheme "${name}". Use logged_in, or add it under protect.schemes in the settings.${didYouMean(name, known)}`,
  );
}

function readKeys(value: Value, name: string): ValueMap {
  if (!isMap(value)) throw new RuleError(`"${name}" must hold rules, such as "allow:" or "password:".`);
  const keys = lowerCaseKeys(value);
  if (Object.keys(keys).length < Object.keys(value).length)
    throw new RuleError(`"${name}" sets a key twice. Remove one.`);
  return keys;
}

interface Declared {
  keys: ValueMap;
  driver: Rules['driver'];
}

/** Rewrites a scheme in Statamic's `driver:` form as the rules that it stands for. */
function fromDriver(declared: ValueMap, data: ValueMap, { protectors = {} }: AccessCode): Declared {
  if (!('driver' in declared)) return { keys: withFormUrl(declared), driver: null };
  const { driver, allowed, field, form_url, append_redirect: _alwaysDone, ...rest } = declared;
  const name = asText(driver) ?? '';
  const protector = own(protectors, name);
  if (protector) {
    const shared = Object.entries(declared).filter(([key]) => KNOWN_KEYS.includes(key));
    return { keys: withFormUrl(Object.fromEntries(shared)), driver: { protector, options: declared } };
  }
  if (name === 'auth') return { keys: { ...rest, require_member: true }, driver: null };
  if (name === 'ip_address')
    return { keys: { ...rest, ip_address: { allowed: allowed ?? null } }, driver: null };
  if (name !== 'password')
    throw new RuleError(
      `The driver "${name}" is not auth, password, ip_address or one that looseleaf.config.ts registers.`,
    );
  const onEntry = asList(own(data, asText(field)?.toLowerCase() ?? ''));
  return {
    keys: withFormUrl({
      ...rest,
      password: { allowed: onEntry.length > 0 ? onEntry : (allowed ?? null), form_url: form_url ?? null },
    }),
    driver: null,
  };
}

function withFormUrl(keys: ValueMap): ValueMap {
  return isMap(keys.password) && keys.password.form_url
    ? { ...keys, password_form_url: keys.password.form_url }
    : keys;
}

/** Null where the keys restrict nobody. */
function parseRules(
  { keys, driver }: Declared,
  testsNeedMember: boolean,
  { addons = {} }: AccessCode,
): Rules | null {
  const stray = Object.keys(keys).find((key) => !KNOWN_KEYS.includes(key));
  if (stray !== undefined) {
    // The key itself is left out unless it is nearly a known one: a misplaced password can end up as a key.
    throw new RuleError(`A key is not one of: ${KNOWN_KEYS.join(', ')}.${didYouMean(stray, KNOWN_KEYS)}`);
  }
  const allow = keys.allow === undefined ? null : parseTests(keys.allow, 'allow', addons);
  const deny = keys.deny === undefined ? null : parseTests(keys.deny, 'deny', addons);
  const needsMember = readToggle(keys, 'require_member') ?? (testsNeedMember && (allow ?? deny) !== null);
  const rules: Rules = {
    passwords: readAllowed(keys, 'password', ['form_url']),
    addresses: readAllowed(keys, 'ip_address', [])?.map(parseRange) ?? null,
    needs: readToggle(keys, 'require_verified') ? 'verified' : needsMember ? 'member' : 'nobody',
    allow,
    deny,
    driver,
  };
  return rules.needs !== 'nobody' || rules.passwords || rules.addresses || allow || deny || driver
    ? rules
    : null;
}

function readAllowed(keys: ValueMap, name: string, otherKeys: string[]): string[] | null {
  const rule = keys[name];
  if (rule === undefined) return null;
  const allowed =
    isMap(rule) && Object.keys(rule).every((key) => key === 'allowed' || otherKeys.includes(key))
      ? asList(rule.allowed)
      : [];
  if (allowed.length === 0 || allowed.some((item) => typeof item === 'object' || item === '')) {
    throw new RuleError(`"${name}" must hold "allowed", a list with at least one value.`);
  }
  return allowed.map(String);
}

function readToggle(keys: ValueMap, name: string): boolean | null {
  const value = asBoolean(keys[name]);
  if (name in keys && value === null) throw new RuleError(`"${name}" must be true or false.`);
  return value;
}

function readDetours(options: ValueMap, settings: Settings['protect']): Detours {
  const address = (name: string): string | null => {
    const url = asText(options[name]);
    if (url !== null && !isDetourAddress(url))
      throw new RuleError(`"${name}" must start with / or https://.`);
    return url;
  };
  return {
    loginUrl: address('login_url') ?? settings.login_url ?? '/login',
    noAccessUrl: address('no_access_url') ?? settings.no_access_url ?? null,
    passwordFormUrl: address('password_form_url') ?? settings.password_form_url ?? '/password',
    returnVariable: asText(options.return_variable) ?? settings.return_variable ?? 'return',
    useFullUrl: readToggle(options, 'use_full_url') ?? settings.use_full_url,
  };
}
