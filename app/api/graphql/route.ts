import { api } from 'looseleaf/next';

export const { GET, POST, OPTIONS } = api['/api/graphql'];
