import type { ReactNode } from 'react';
import useSWR from 'swr';
import { useSearchParams } from 'wouter';
import { own } from '@/lib/text/values';
import { BASE, post } from '../api/client';
import { useTask } from '../api/use-api';
import { Notice } from '../ui/notice';

const REFUSALS = {
  unverified: 'Your provider has not verified your address. Verify it there, or use your password.',
  'not-staff': 'Nobody on the staff has the address of that account. Ask an admin to invite it.',
  failed: 'Signing in was cancelled, or took too long. Try again.',
};

/** The name of the site's OpenID provider, if it has one. */
function useProviderName(): string | undefined {
  const { data } = useSWR('/api/auth/providers', async (address: string) => {
    const providers = (await (await fetch(address)).json()) as { oidc?: { name: string } };
    return providers.oidc?.name;
  });
  return data;
}

export function SingleSignOn(): ReactNode {
  const [params] = useSearchParams();
  const [name, task] = [useProviderName(), useTask()];
  const refusal = own(REFUSALS, params.get('refused') ?? '');
  const begin = async (): Promise<void> => {
    const response = await post('/sso', { next: params.get('next') ?? '' });
    location.assign(((await response.json()) as { redirect: string }).redirect);
  };
  if (!name) return null;
  return (
    <div className="mt-5 space-y-3 border-t border-rule pt-5">
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      <button
        type="button"
        className="button w-full"
        aria-busy={task.isBusy}
        onClick={() => task.start(begin)}
      >
        Continue with {name}
      </button>
    </div>
  );
}

/** For a session that has ended in the middle of work, which leaving this page would lose. */
export function SingleSignOnElsewhere({ onDone }: { onDone: () => void }): ReactNode {
  const name = useProviderName();
  if (!name) return null;
  return (
    <p className="mt-4 text-muted">
      Or{' '}
      <a className="link" href={`${BASE}/login`} target="_blank" rel="noreferrer">
        sign in with {name} in a new tab
      </a>
      , and then{' '}
      <button type="button" className="link" onClick={onDone}>
        carry on here
      </button>
      .
    </p>
  );
}
