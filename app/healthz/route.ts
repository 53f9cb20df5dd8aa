export { reportHealth as GET } from '@/lib/server/http/health';
