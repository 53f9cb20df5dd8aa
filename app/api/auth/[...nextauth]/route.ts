export { handleAuth as GET, handleAuth as POST } from '@/lib/server/members/next-auth';
