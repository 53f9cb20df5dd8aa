import type { Account, Profile } from 'next-auth';
import type { OAuthConfig } from 'next-auth/providers';
import GitHub from 'next-auth/providers/github';
import Google from 'next-auth/providers/google';
import type { OutsideIdentity } from '@/lib/accounts/members/outside-identity';

/** The providers whose keys are in the environment. */
export function oauthProviders(variables: NodeJS.ProcessEnv = process.env): OAuthConfig<Profile>[] {
  const keys = (name: string): { clientId: string; clientSecret: string } | null => {
    const [clientId, clientSecret] = [variables[`AUTH_${name}_ID`], variables[`AUTH_${name}_SECRET`]];
    return clientId && clientSecret ? { clientId, clientSecret } : null;
  };
  const [github, google, oidc] = [keys('GITHUB'), keys('GOOGLE'), keys('OIDC')];
  const issuer = variables.AUTH_OIDC_ISSUER;
  const providers = [
    github && GitHub(github),
    google && Google(google),
    oidc &&
      issuer && {
        ...oidc,
        issuer,
        id: 'oidc',
        type: 'oidc',
        name: variables.AUTH_OIDC_NAME ?? 'single sign-on',
        checks: ['pkce', 'state'],
        idToken: false,
      },
  ];
  return providers.filter(Boolean) as unknown as OAuthConfig<Profile>[];
}

export async function identityOf(account: Account, profile: Profile | undefined): Promise<OutsideIdentity> {
  const { provider, providerAccountId: subject } = account;
  const isVerified = String(profile?.email_verified) === 'true';
  const verifiedEmail =
    provider === 'github'
      ? await verifiedGitHubEmail(account.access_token)
      : isVerified
        ? (profile?.email ?? null)
        : null;
  // A subject is unique only within its issuer, which the owner can change.
  return {
    provider: provider === 'oidc' ? `oidc ${process.env.AUTH_OIDC_ISSUER}` : provider,
    subject,
    verifiedEmail,
    name: profile?.name ?? null,
  };
}

/** next-auth takes GitHub's primary address whether or not it is verified. */
async function verifiedGitHubEmail(accessToken: string | undefined): Promise<string | null> {
  const response = await fetch('https://api.github.com/user/emails', {
    headers: { Authorization: `Bearer ${accessToken}`, 'User-Agent': 'looseleaf' },
    signal: AbortSignal.timeout(10_000),
  });
  const emails = response.ok
    ? ((await response.json()) as { email: string; primary: boolean; verified: boolean }[])
    : [];
  return emails.find(({ primary, verified }) => primary && verified)?.email ?? null;
}
