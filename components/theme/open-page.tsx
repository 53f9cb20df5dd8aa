import { isValidElement, type ReactNode } from 'react';
import type { PageCall } from '@/lib/server/pages/screen';
import { PanelLayout, PanelPage, type PanelProps } from '../admin/panel-page';
import { Document, type DocumentProps, type Head } from './layout/document';
import { Layout } from './layout/layout';
import * as pages from './pages';

/** A page in the three parts that Next asks for separately. */
export interface OpenedPage {
  head: Head;
  frame: (children: ReactNode, tags: ReactNode) => ReactNode;
  body: ReactNode;
}

type Component = (props: object) => ReactNode | Promise<ReactNode>;

/** Runs a page as far as its `Document`, whose props say what surrounds it. */
export async function openPage({ name, props }: PageCall): Promise<OpenedPage> {
  if (name === 'PanelPage') return openPanel(props as PanelProps);
  let node = await (pages[name] as Component)(props);
  while (isValidElement<object>(node) && node.type !== Document && typeof node.type === 'function')
    node = await (node.type as Component)(node.props);
  if (!isValidElement<DocumentProps>(node) || node.type !== Document)
    throw new Error(`The theme's ${name} must return a <Document>, with nothing around it.`);
  const { children: body, title, ...around } = node.props;
  return {
    head: { title, siteTitle: around.theme.title, meta: around.meta },
    frame: (children, tags) => (
      <Layout {...around} tags={tags}>
        {children}
      </Layout>
    ),
    body,
  };
}

function openPanel(props: PanelProps): OpenedPage {
  return {
    head: { title: null, siteTitle: props.siteTitle },
    frame: (children, tags) => <PanelLayout tags={tags}>{children}</PanelLayout>,
    body: <PanelPage {...props} />,
  };
}
