import { asBoolean, asNumber, asText, isMap, type ValueMap } from '@/lib/text/values';

/** How an entry asks to be answered, by `redirect` and `_response`. */
export interface EntryResponse {
  status: number;
  /** An address, `entry::<id>`, `asset::<id>` or `@child`. */
  redirect: string | null;
}

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

export function isUsableStatus(status: number | null): status is number {
  return (
    status !== null &&
    Number.isInteger(status) &&
    ((status >= 200 && status <= 203) ||
      (status >= 400 && status <= 599) ||
      REDIRECT_STATUSES.includes(status))
  );
}

export function entryResponse(data: ValueMap): EntryResponse {
  const declared = data.redirect ?? data.redirect_to;
  const redirect = asText(isMap(declared) ? declared.url : declared);
  const stated = asNumber((isMap(declared) ? declared.status : null) ?? data._response);
  const isRedirectStatus = stated !== null && REDIRECT_STATUSES.includes(stated);
  if (redirect && asBoolean(redirect) === null) return { redirect, status: isRedirectStatus ? stated : 302 };
  return { redirect: null, status: isUsableStatus(stated) && !isRedirectStatus ? stated : 200 };
}
