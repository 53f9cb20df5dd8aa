export {
  serveGraphql as GET,
  serveGraphql as OPTIONS,
  serveGraphql as POST,
} from '@/lib/server/api/api-routes';
