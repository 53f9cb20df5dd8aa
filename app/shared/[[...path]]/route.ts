export { serveShared as GET } from '@/lib/server/pages/route-trees';
export const dynamic = 'force-dynamic';
