import { api } from 'looseleaf/next';

export const { GET } = api['/api/analytics/click'];
