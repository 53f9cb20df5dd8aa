export const BROWSER =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/141.0.0.0 Safari/537.36';

/** What a page's script sends. */
export const reportView = (client, entry, from = '', headers = {}) =>
  client.send(`/api/analytics/view?${new URLSearchParams({ entry, from })}`, {
    method: 'POST',
    headers: { 'user-agent': BROWSER, ...headers },
  });

export const figuresOf = async (staff, range = '7d') =>
  (await staff.ask('figures/overview', { range })).figures;
