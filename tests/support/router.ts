/** The headers with which Next's router asks for a page, by the kind of request. */
export const ROUTER_REQUESTS = {
  'a navigation': { rsc: '1' },
  'a navigation that claims to have the layout': {
    rsc: '1',
    'next-router-state-tree': encodeURIComponent(
      JSON.stringify(['', { children: ['other', { children: ['__PAGE__', {}] }] }]),
    ),
  },
  'a prefetch': { rsc: '1', 'next-router-prefetch': '1' },
  'a prefetch of the route tree': {
    rsc: '1',
    'next-router-prefetch': '1',
    'next-router-segment-prefetch': '/_tree',
  },
};

/** Next first sends such a request to an address that holds a hash of its headers. */
export async function askAsRouter(client, address, headers = { rsc: '1' }) {
  const first = await client.get(address, headers);
  return first.status === 307 && first.location.includes('_rsc')
    ? client.get(first.location, headers)
    : first;
}
