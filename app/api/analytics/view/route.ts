import { api } from 'looseleaf/next';

export const { POST } = api['/api/analytics/view'];
