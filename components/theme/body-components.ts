import type { ElementType } from 'react';

/**
 * React components for the tags that `markdown.app_components` lists, by name. Each gets the tag's arguments
 * as props and what it holds as children, and may be a client component.
 */
export const bodyComponents: Record<string, ElementType> = {};
