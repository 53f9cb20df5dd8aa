export { serveRest as GET, serveRest as OPTIONS } from '@/lib/server/api/api-routes';
