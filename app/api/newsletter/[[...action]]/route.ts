export { showNewsletter as GET, submitNewsletter as POST } from '@/lib/server/newsletter/newsletter-routes';
