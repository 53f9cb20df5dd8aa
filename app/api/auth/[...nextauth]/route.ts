import { api } from 'looseleaf/next';

export const { GET, POST } = api['/api/auth/[...nextauth]'];
