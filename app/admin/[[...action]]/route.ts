export { showAdmin as GET, submitAdmin as POST } from '@/lib/server/admin/admin-routes';
