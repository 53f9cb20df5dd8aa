export interface Candidate {
  address: string;
  /** Such as "2x" or "480w", or empty. */
  descriptor: string;
}

export function parseSrcSet(srcSet: string): Candidate[] {
  return [...srcSet.matchAll(/([^\s,](?:\S*[^\s,])?)(?:,|\s+([\d.]+[wx]))?/g)].map(
    ([, address = '', descriptor = '']) => ({ address, descriptor }),
  );
}

/** The same list with each address looked up. One that leads nowhere is left out. */
export async function resolveSrcSet(
  srcSet: string,
  resolve: (address: string) => Promise<string | null>,
): Promise<string> {
  const candidates = parseSrcSet(srcSet).map(async ({ address, descriptor }) => {
    const url = await resolve(address);
    return url ? `${url} ${descriptor}`.trim() : [];
  });
  return (await Promise.all(candidates)).flat().join(', ');
}
