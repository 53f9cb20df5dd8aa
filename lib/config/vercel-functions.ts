// The package is CommonJS, so once it is bundled a dynamic import of it has no named exports. One of this file has.
export { attachDatabasePool, dangerouslyDeleteByTag } from '@vercel/functions';
