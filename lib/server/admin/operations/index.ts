import { dashboard } from '@/lib/editing/panel/dashboard';
import { siteOutline } from '@/lib/editing/panel/site-outline';
import { read } from '../operation';
import { BILLING_OPERATIONS } from './billing';
import { DESIGN_OPERATIONS } from './design';
import { ENTRY_OPERATIONS } from './entries';
import { FIGURE_OPERATIONS } from './figures';
import { FORM_OPERATIONS } from './forms';
import { IMPORT_OPERATIONS } from './import';
import { MEDIA_OPERATIONS } from './media';
import { NEWSLETTER_OPERATIONS } from './newsletter';
import { PEOPLE_OPERATIONS } from './people';
import { PUBLISHING_OPERATIONS } from './publishing';
import { QUERY_OPERATIONS } from './queries';
import { STAFF_OPERATIONS } from './staff';
import { STRUCTURE_OPERATIONS } from './structure';

export const OPERATIONS = {
  outline: read('enter', {}, siteOutline),
  dashboard: read('enter', {}, dashboard),
  ...ENTRY_OPERATIONS,
  ...PUBLISHING_OPERATIONS,
  ...MEDIA_OPERATIONS,
  ...STRUCTURE_OPERATIONS,
  ...DESIGN_OPERATIONS,
  ...PEOPLE_OPERATIONS,
  ...STAFF_OPERATIONS,
  ...FIGURE_OPERATIONS,
  ...FORM_OPERATIONS,
  ...QUERY_OPERATIONS,
  ...NEWSLETTER_OPERATIONS,
  ...BILLING_OPERATIONS,
  ...IMPORT_OPERATIONS,
};
