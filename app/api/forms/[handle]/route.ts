export { receiveForm as POST, showForm as GET } from '@/lib/server/forms/form-routes';
