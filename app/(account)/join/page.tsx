export { AccountPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';
