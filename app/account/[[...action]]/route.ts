export { showAccount as GET, submitAccount as POST } from '@/lib/server/members/account-routes';
