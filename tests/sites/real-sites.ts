import path from 'node:path';
import { ROOT } from '../support/server';

/** Other people's sites, which are not part of this repository. */
export const SITES = path.resolve(ROOT, process.env.TEST_SITES_DIR ?? '../shared/sites');
