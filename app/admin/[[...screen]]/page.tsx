export { AdminPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';
