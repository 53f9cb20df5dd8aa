import type { SiteView } from '../site-view';
import { findRoute, isVacant } from './find-route';

/** Whether a page, a feed or a file is at this path, so that no redirect from it would be followed. */
export function answersAt({ catalog }: SiteView, path: string): boolean {
  return !isVacant(findRoute(catalog, path));
}
