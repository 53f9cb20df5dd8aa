export { servePersonal as GET, servePersonal as POST } from '@/lib/server/pages/route-trees';
