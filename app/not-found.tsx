export { NotFoundPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';
