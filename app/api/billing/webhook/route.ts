import { api } from 'looseleaf/next';

export const { POST } = api['/api/billing/webhook'];
