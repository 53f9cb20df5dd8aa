export { serveShared as GET, servePersonal as POST } from '@/lib/server/pages/route-trees';
export const dynamic = 'force-dynamic';
