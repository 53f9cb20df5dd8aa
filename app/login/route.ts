export { showLogin as GET, submitLogin as POST } from '@/lib/server/members/login-routes';
