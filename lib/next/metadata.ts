import type { Metadata } from 'next';
import { fullTitle } from '@/components/theme/layout/document';
import { currentPage } from './current-page';
import { currentTheme } from './get-site';

/** `generateMetadata` for the root layout. A page of your own that sets a title gets the site's name after it. */
export async function siteMetadata(): Promise<Metadata> {
  const { title, origin } = await currentTheme();
  return {
    title: { default: title, template: `%s · ${title.replaceAll('%s', '%\u200Bs')}` },
    metadataBase: new URL(origin),
  };
}

/** `generateMetadata` for `ContentPage`, and for `not-found.tsx`, where Next looks for it whenever the status is 404. */
export async function pageMetadata(): Promise<Metadata> {
  const head = (await currentPage())?.head;
  if (!head) return {};
  const title = { absolute: fullTitle(head.title, head.siteTitle) };
  const { meta } = head;
  if (!meta) return { title, robots: 'noindex' };
  const shared = { title: { absolute: meta.title }, description: meta.description };
  const openGraph = {
    ...shared,
    siteName: head.siteTitle,
    url: meta.url,
    locale: meta.locale,
    images: meta.image,
  };
  return {
    title,
    description: meta.description,
    robots: meta.isIndexed ? undefined : 'noindex',
    alternates: { canonical: meta.canonical, languages: meta.translations },
    openGraph: meta.isArticle
      ? { ...openGraph, type: 'article', publishedTime: meta.publishedAt }
      : { ...openGraph, type: 'website' },
    twitter: { ...shared, card: meta.image ? 'summary_large_image' : 'summary', images: meta.image?.url },
  };
}
