// What `import … from 'looseleaf/next'` gives to pages, layouts and route handlers.
export { api } from './api';
export { Comments, EntryBody, Form, Search, Subscribe } from './components';
export { getSite, type VisitorSite } from './get-site';
export { handlers } from './handlers';
export { pageMetadata, siteMetadata } from './metadata';
export {
  ContentPage,
  // The lookup says which page an address has, so these differ only in where an app puts them.
  ContentPage as AccountPage,
  ContentPage as AdminPage,
  EmbeddedLayout,
  NotFoundPage,
  SiteLayout,
} from './pages';
