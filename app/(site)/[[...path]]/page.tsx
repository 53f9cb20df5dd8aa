export { ContentPage as default, pageMetadata as generateMetadata } from 'looseleaf/next';
