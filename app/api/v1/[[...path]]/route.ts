import { api } from 'looseleaf/next';

export const { GET, OPTIONS } = api['/api/v1/[[...path]]'];
