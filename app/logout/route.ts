export { showLogout as GET, submitLogout as POST } from '@/lib/server/members/login-routes';
