import { handlers } from 'looseleaf/next';

export const { GET, POST, PATCH, DELETE, OPTIONS } = handlers;
