import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports run one way: a layer may use only those below it.
const DELIVERY = ['server', 'cli', 'build', 'export'];
const FEATURES = [
  'api',
  'background',
  'backup',
  'doctor',
  'import',
  'search',
  'comments',
  'editing',
  'feeds',
  'forms',
  'newsletter',
  'git',
  'media',
  'panel',
  'revisions',
  'workflow',
];
const SITE = ['site', 'access', 'accounts'];
const FILE_SOURCES = ['content', 'blueprints', 'markdown'];
const ROW_SOURCES = ['db', 'mail', 'jobs'];
const BASE = ['config', 'hooks', 'text'];

function layer(folders, above, allowTypeImports = false) {
  const names = above.join('|');
  const patterns = [
    {
      regex: `^@/(app|components|lib/(${names}))(/|$)`,
      allowTypeImports,
      message: 'This import runs against the layers in docs/architecture.md.',
    },
    {
      regex: `^(\\.\\./)+(lib|components|${names})/`,
      message: 'Import another folder of lib/ through "@/lib".',
    },
    { regex: '^(next|next-auth|react)(/|$)', message: 'Only delivery and the theme know of Next and React.' },
  ];
  return {
    files: folders.map((folder) => `lib/${folder}/**`),
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['.next', 'dist', 'public', '**/generated', 'next-env.d.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-dynamic-delete': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{app,bench,components,examples,lib}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  layer(FEATURES, DELIVERY),
  layer(SITE, [...DELIVERY, ...FEATURES]),
  layer(FILE_SOURCES, [...DELIVERY, ...FEATURES, ...SITE, ...ROW_SOURCES]),
  layer(ROW_SOURCES, [...DELIVERY, ...FEATURES, ...SITE, ...FILE_SOURCES]),
  layer(BASE, [...DELIVERY, ...FEATURES, ...SITE, ...FILE_SOURCES, ...ROW_SOURCES]),
  // These two describe what the layers above hand to a site's own code and to the theme.
  layer(['hooks'], [...DELIVERY, ...FEATURES, ...SITE, ...FILE_SOURCES, ...ROW_SOURCES], true),
  {
    ...layer([], [...DELIVERY, ...FEATURES, ...SITE, ...ROW_SOURCES], true),
    files: ['lib/blueprints/field-value.ts'],
  },
  {
    // Above the site layer, an entry can only be had from the gate.
    files: ['{app,components}/**', `lib/{server,export,${FEATURES}}/**`],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'MemberExpression[property.name=NAMES]',
          'ObjectPattern > Property[key.name=NAMES]',
          'MemberExpression[object.property.name="index"][property.name="entries"]',
        ].map((selector) => ({
          selector: selector.replace('NAMES', '/^(catalog|byId|byUrl|byFile|byAlias|entryFiles)$/'),
          message:
            'This holds entries that have not been through the gate. Use view.admit() or view.query().',
        })),
      ],
    },
  },
);
