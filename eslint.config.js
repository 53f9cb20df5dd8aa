import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports run one way: a layer may use only those below it. A folder is in the layer that names it most closely.
const DELIVERY = ['server', 'cli', 'deploy'];
const FEATURES = [
  ...['analytics', 'api', 'billing', 'comments', 'editing', 'forms', 'import', 'media', 'readers', 'search'],
  ...['db/backup', 'deploy/doctor', 'mail/newsletter', 'server/background', 'site/feeds'],
];
const SITE = ['site', 'accounts'];
const FILE_SOURCES = ['content'];
const ROW_SOURCES = ['db', 'mail'];
const BASE = ['config', 'text'];

function layer(folders, above, allowTypeImports = false) {
  const allowed = FEATURES.filter((folder) => folder.includes('/') && !above.includes(folder));
  const names = `(?!(${allowed.join('|') || '$'})/)(${above.join('|')})`;
  const patterns = [
    {
      regex: `^@/(app|components|lib/${names})(/|$)`,
      allowTypeImports,
      message: 'This import runs against the layers in docs/architecture.md.',
    },
    {
      regex: `^(\\.\\./){2,}|^\\.\\./(lib|components|${above.filter((name) => !name.includes('/')).join('|')})/`,
      message: 'Import another folder of lib/ through "@/lib".',
    },
    { regex: '^(next|next-auth|react)(/|$)', message: 'Only delivery and the theme know of Next and React.' },
  ];
  return {
    files: folders.map((folder) => (folder.endsWith('.ts') ? `lib/${folder}` : `lib/${folder}/**`)),
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default typescript.config(
  { ignores: ['.next', '.vercel', 'dist', 'public', '**/generated', 'next-env.d.ts'] },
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
  layer(SITE, [...DELIVERY, ...FEATURES]),
  layer(FILE_SOURCES, [...DELIVERY, ...FEATURES, ...SITE, ...ROW_SOURCES]),
  layer(ROW_SOURCES, [...DELIVERY, ...FEATURES, ...SITE, ...FILE_SOURCES]),
  layer(BASE, [...DELIVERY, ...FEATURES, ...SITE, ...FILE_SOURCES, ...ROW_SOURCES]),
  layer(FEATURES, DELIVERY),
  // These name the types that the layers above hand to a site's own code and to the theme.
  layer(['site/events/listeners.ts', 'site/searchable.ts'], [...DELIVERY, ...FEATURES], true),
  layer(['content/blueprints/field-value.ts'], [...DELIVERY, ...FEATURES, ...SITE, ...ROW_SOURCES], true),
  {
    // Above the site layer, an entry can only be had from the gate.
    files: ['{app,components}/**', `lib/{server,deploy/export,${FEATURES}}/**`],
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
