export { SiteLayout as default, siteMetadata as generateMetadata } from 'looseleaf/next';
