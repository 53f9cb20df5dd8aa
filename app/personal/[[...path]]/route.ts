export { servePersonal as GET } from '@/lib/server/pages/route-trees';
