import { expect, test } from 'vitest';
import { md } from '../support/folder';
import { serve } from '../support/server';
import { openPanel } from './panel';

test('an admin reads on the dashboard why a post is held, and releases it', async () => {
  const server = await serve({
    'club/_index.md': md('title: Club\nprotect: logged_in'),
    'club/minutes.md': md('title: Minutes\ndate: 2024-01-01'),
  });
  await server.staff('admin');
  const status = async () => (await server.get('/blog/minutes')).status;
  expect(await status()).toBe(302);
  server.folder.remove('club/_index.md');
  expect(await status()).toBe(404);

  const panel = await openPanel(server, 'admin');
  await panel.sees('club/_index.md');
  await panel.push('Release…');
  await panel.dialog.getByText('Minutes').waitFor();
  await panel.push('Release', panel.dialog);
  await expect.poll(status).toBe(200);
  expect(panel.faults).toEqual([]);
});
