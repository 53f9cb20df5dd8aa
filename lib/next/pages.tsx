import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { ThemeStyles } from '@/components/theme/layout/theme-styles';
import { ErrorNotice } from '@/components/theme/templates/error';
import { isScreen } from '@/lib/server/pages/screen';
import { currentLookup, currentPage } from './current-page';
import { currentTheme } from './get-site';

/** Whatever the site has at this address: home, an entry, a list, a term, search, or the reason why not. */
export async function ContentPage(): Promise<ReactNode> {
  const [{ reply }, page] = [await currentLookup(), await currentPage()];
  if (page && !(isScreen(reply) && reply.name === 'OwnPage')) return page.body;
  // The proxy has not looked: the address is outside its matcher, or Next's router is asking on Vercel.
  const location = reply.headers.get('Location');
  return location ? redirect(location) : notFound();
}

/** The root layout: the document, with the theme's header and footer. It decides nothing about access. */
export async function SiteLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const [{ policy }, page] = [await currentLookup(), await currentPage()];
  if (!page)
    return (
      <html>
        <body>{children}</body>
      </html>
    );
  return page.frame(children, policy && <meta httpEquiv="Content-Security-Policy" content={policy} />);
}

/** For Looseleaf's pages inside a layout of your own: the theme's styles and margins, with no header or footer. */
export async function EmbeddedLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { design } = await currentTheme();
  return (
    <div data-preset={design.preset} className="bg-paper font-sans text-body antialiased">
      <ThemeStyles design={design} />
      <div className="mx-auto w-full max-w-page px-5 pt-10 pb-20 sm:px-8 sm:pt-16">{children}</div>
    </div>
  );
}

/** What `notFound()` shows. */
export async function NotFoundPage(): Promise<ReactNode> {
  return <ErrorNotice theme={await currentTheme()} status={404} />;
}
