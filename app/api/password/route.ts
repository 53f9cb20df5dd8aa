export { submitPagePassword as POST } from '@/lib/server/members/password-route';
