import { expect, test } from 'vitest';
import { scanRoutes } from '@/lib/next/scan-routes';
import { ownerOf } from '@/lib/server/routing/app-routes';
import { makeFolder } from '../support/folder';

const CONTENT = "export { ContentPage as default } from 'looseleaf/next';";
const OWN = "import { getSite } from 'looseleaf/next';";

function owners(files, paths) {
  const facts = {
    routes: scanRoutes(makeFolder(files).dir),
    sharedRoutes: ['/shop/[item]'],
    packageDir: '.',
  };
  return Object.fromEntries(Object.keys(paths).map((path) => [path, ownerOf(facts, path)]));
}

test("an app's own routes win over content, and its media still pass the gate", () => {
  const expected = {
    '/': 'content-page',
    '/about': 'content-page',
    '/login': 'content-page',
    '/pricing': 'own-page',
    '/pricing/more': 'content-page',
    '/shop/hat': 'shared-own-page',
    '/shop/cart': 'own-page',
    '/c++': 'own-page',
    '/drafts': 'content-page',
    '/hooks/a/b': 'app',
    '/robots.txt': 'app',
    '/ads.txt': 'app',
    '/.well-known/security.txt': 'app',
    '/assets/secret.svg': 'content-page',
    '/logo.png': 'content-page',
    '/api/forms/contact': 'handler',
  };
  const files = {
    'app/[[...path]]/page.tsx': CONTENT,
    'app/(selling)/pricing/page.tsx': OWN,
    'app/shop/[item]/page.jsx': OWN,
    'app/shop/cart/page.js': OWN,
    'app/c++/page.tsx': OWN,
    'app/_drafts/page.tsx': OWN,
    'app/drafts/notes.tsx': '',
    'app/hooks/[...rest]/route.ts': '',
    'app/robots.ts': '',
    ...Object.fromEntries(
      ['ads.txt', '.well-known/security.txt', 'assets/secret.svg', 'logo.png'].map((name) => [
        `public/${name}`,
        '',
      ]),
    ),
  };
  expect(owners(files, expected)).toEqual(expected);
});

test('below /blog it takes only that and its own few addresses', () => {
  const expected = {
    '/': 'app',
    '/about': 'app',
    '/a/b': 'app',
    '/old/page': 'app',
    '/blog': 'content-page',
    '/blog/a/b': 'content-page',
    '/login': 'handler',
    '/register': 'app',
    '/admin/entry': 'handler',
    '/_media/a/b.png': 'handler',
  };
  const files = {
    'src/app/page.tsx': '',
    'src/app/[slug]/page.tsx': '',
    'src/app/register/page.tsx': '',
    'src/app/blog/[[...path]]/page.tsx': CONTENT,
    'src/pages/old/page.tsx': '',
  };
  expect(owners(files, expected)).toEqual(expected);
});
