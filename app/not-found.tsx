export { NotFoundPage as default } from 'looseleaf/next';
