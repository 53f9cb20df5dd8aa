import { api } from 'looseleaf/next';

export const { POST, PATCH, DELETE } = api['/api/comments/[id]'];
