export { serveChallenge as GET } from '@/lib/server/forms/form-routes';
