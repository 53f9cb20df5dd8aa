import { z } from 'zod';
import { pageOfList } from '@/lib/db/paging';
import { designForm, openDesign, readDesign, saveDesign } from '@/lib/editing/design/design-form';
import { checklist, hideChecklist, sendTestMail } from '@/lib/editing/panel/checklist';
import { deleteRedirect, listRedirects, saveRedirect } from '@/lib/editing/structure/redirects';
import { drawSharingImage } from '@/lib/media/design/sharing-image';
import { brandFile } from '@/lib/site/design/design-files';
import { inventory } from '@/lib/site/inventory';
import { pathOfAddress } from '@/lib/text/url-path';
import { previewDesign } from '../../pages/preview-design';
import { pictureResponse, sharingCard } from '../../pages/serve-design';
import { change, line, page, read, search, version } from '../operation';

const address = z.string().max(1000);

export const DESIGN_OPERATIONS = {
  'design/open': read('manage', {}, async ({ site, view }) => {
    const live = inventory(view).filter(
      ({ status, url, isProtected }) => status === 'published' && url && !isProtected,
    );
    const post = live.find(({ collection }) => view.index.collections.get(collection)?.isDated);
    return { ...(await openDesign(site, view)), postUrl: post?.url ?? null };
  }),
  'design/preview': read(
    'manage',
    { form: designForm, path: address },
    async ({ visit, view }, { form, path }) => {
      const theme = readDesign(view, form);
      if ('errors' in theme) return theme;
      const input = JSON.stringify({ reference: `/${brandFile(view.index, theme.logo)?.path}` });
      const logoUrl = `${view.settings.admin.path}/api/media/file?${new URLSearchParams({ input })}`;
      return {
        html: await previewDesign({ ...visit, view }, pathOfAddress(path), { ...form, theme, logoUrl }),
      };
    },
  ),
  'design/save': change(
    'manage',
    { form: designForm, versions: z.object({ settings: version, css: version }) },
    ({ site, view, staff }, input) => saveDesign(site, view, input, staff),
  ),
  'design/sharing-image': read('write', { title: line }, async ({ site, view, visit }, { title }) =>
    pictureResponse(
      await drawSharingImage(sharingCard(view, title), site.environment.dataDir),
      'image/jpeg',
      visit.request.headers,
    ),
  ),

  'redirects/list': read('manage', { search, page }, ({ view }, input) =>
    pageOfList(
      input.page,
      listRedirects(view).filter(({ from, to }) =>
        `${from} ${to}`.toLowerCase().includes(input.search.toLowerCase()),
      ),
    ),
  ),
  'redirects/save': change(
    'manage',
    { from: line, to: line, replaces: address.optional() },
    ({ site, view, staff, about }, input) => {
      about(`${input.from} → ${input.to}`);
      return saveRedirect(site, view, input, staff);
    },
  ),
  'redirects/delete': change('manage', { from: address }, async ({ site, staff, about }, { from }) => {
    about(from);
    await deleteRedirect(site, from, staff);
  }),

  'checklist/open': read('manage', {}, async (call) => ({ steps: await checklist(call) })),
  'checklist/hide': change('manage', {}, hideChecklist),
  'checklist/test-mail': change('manage', {}, sendTestMail),
};
