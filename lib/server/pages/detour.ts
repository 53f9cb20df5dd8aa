import type { Refusal } from '@/lib/site/access/decide';
import { splitSuffix } from '@/lib/text/url-path';
import type { Visit } from '../http/visit';

/** Where a refused visitor is sent, with the way back to `url`; null where they just get a 403. */
export function detourFor({ remedy, detours }: Refusal, url: string, { publicOrigin }: Visit): string | null {
  const target =
    detours &&
    {
      login: detours.loginUrl,
      verify: '/account/verify',
      password: detours.passwordFormUrl,
      none: detours.noAccessUrl,
    }[remedy];
  // A page that is its own detour would redirect for ever.
  if (!target || splitSuffix(target)[0] === url) return null;
  if (remedy === 'none') return target;
  const [address = '', hash] = target.split('#');
  const back = new URLSearchParams({
    [detours.returnVariable]: detours.useFullUrl ? publicOrigin + url : url,
  });
  return `${address}${address.includes('?') ? '&' : '?'}${back}${hash ? `#${hash}` : ''}`;
}
