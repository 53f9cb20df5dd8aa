import { api } from 'looseleaf/next';

export const { GET } = api['/healthz'];
