'use client';
export { ErrorPage as default } from 'looseleaf/next/error';
