import { image, md } from './folder';
import { PASSWORD } from './server';

export const USED_SITE = {
  'site.yaml': { newsletter: { collections: 'blog' } },
  'a.md': md({ id: 'a', title: 'A', date: '2024-03-01' }),
  'b.md': md({ id: 'b', title: 'B', date: '2024-03-02' }),
  'forms/contact.yaml': { title: 'Contact' },
  'blueprints/forms/contact.yaml': { fields: [{ handle: 'file', field: { type: 'files' } }] },
};

/** Stores a little of each kind of thing that people would not want to lose. */
export async function useSite(server) {
  const [admin, member] = [await server.staff(), await server.member('m@example.com', '--name', 'Zoë')];
  const { id } = (await member.postJson('/api/comments', { entry: 'a', body: 'First' })).json();
  for (const number of [1, 2, 3, 4])
    await member.postJson('/api/comments', { entry: 'a', body: `Reply ${number}`, parent: id });
  await admin.edit('a', { title: 'A working copy' });
  await admin.ask('entries/unpublish', { ids: ['b'] });
  await admin.upload('subscribers/import', {}, 'email,status\nin@example.com,\nout@example.com,unsubscribed');
  const body = new FormData();
  body.set('file', new File([await image()], 'a.png'));
  await server.client().send('/api/forms/contact', { method: 'POST', body });
}

/** What `useSite` stored, as a visitor, the member and the admin find it. */
export async function findings(server) {
  const [admin, member] = [server.client(), await server.client().logIn('m@example.com', PASSWORD)];
  await admin.post('/admin/login', { email: 'admin@example.com', password: PASSWORD });
  const [{ files }] = (await admin.ask('submissions/list', { handle: 'contact' })).items;
  return {
    comments: (await member.get('/api/comments?entry=a'))
      .json()
      .comments.map(({ author, parentAuthor, isOwn }) => [author, parentAuthor, isOwn]),
    unpublished: (await server.get('/blog/b')).status,
    workingCopy: (await admin.ask('entries/open', { id: 'a' })).values.title,
    history: (await admin.ask('entries/history', { id: 'a' })).map(({ action }) => action),
    subscribers: (await admin.ask('subscribers/list')).counts,
    upload: (await admin.call('submissions/file', files[0])).bytes.subarray(1, 4).toString(),
  };
}

export const FINDINGS = {
  comments: [['Zoë', null, true], ...Array(4).fill(['Zoë', 'Zoë', true])],
  unpublished: 404,
  workingCopy: 'A working copy',
  history: ['working', 'original'],
  subscribers: { subscribed: 1, unsubscribed: 1 },
  upload: 'PNG',
};
