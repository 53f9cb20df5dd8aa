export { serveOptions as GET } from '@/lib/server/forms/form-routes';
