export { showRegister as GET, submitRegister as POST } from '@/lib/server/members/register-routes';
