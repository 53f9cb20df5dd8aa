export { searchAsJson as GET } from '@/lib/server/search/search-routes';
