import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'bench/.build'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.vue'] } },
    // The minus rule does not see through our unit types, and the compiler makes the same check.
    rules: { '@typescript-eslint/no-non-null-assertion': 'error', '@typescript-eslint/no-unsafe-unary-minus': 'off' },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  // Where the Electron that runs the tests is older than the one we ship, only its types tell what is going away.
  { files: ['src/main/desktop/**', 'src/preload/**'], rules: { '@typescript-eslint/no-deprecated': 'error' } },
  // The linter cannot see the types of .vue files; vue-tsc checks them.
  { files: ['src/renderer/main.ts'], rules: { '@typescript-eslint/no-unsafe-argument': 'off' } },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await it, or a failing property passes its test.',
        },
      ],
    },
  },
  prettier,
);
