export { runCron as GET, runCron as POST } from '@/lib/server/http/cron';
