import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import imports, { createNodeResolver } from 'eslint-plugin-import-x';
import hooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';
import { featureOrder } from './scripts/feature-order.js';

const tests = ['**/*.test.ts', '**/*.check.ts', '**/testing/**', 'test/**'];

const extensions = ['.ts', '.tsx', '.js'];
const resolver = createNodeResolver({ extensions, tsconfig: { configFile: `${import.meta.dirname}/tsconfig.json` } });

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const apps = { group: ['**/apps/**', '@netround/server'], message: 'Apps import libs. Libs never import apps.' };
const frameworks = {
  group: ['@nestjs/*', '@prisma/*', 'prisma', 'bullmq'],
  message: 'Libs stay free of Nest, Prisma and BullMQ.',
};
const portfolio = {
  group: ['@netround/portfolio', '@netround/backtest', '**/libs/portfolio/**', '**/libs/backtest/**'],
  message: "The server never has a manager's problem, so it has no use for a solver.",
};

export default defineConfig(
  globalIgnores(['**/dist', '.nx', '.netround', '**/.venv', '**/generated']),
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-undef': 'off',
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: [...tests, 'eslint.config.js'], extends: [ts.configs.disableTypeChecked] },
  {
    files: ['apps/console/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['apps/**', 'libs/**'],
    plugins: { 'import-x': imports },
    settings: {
      'import-x/extensions': extensions,
      'import-x/internal-regex': '^@netround/',
      'import-x/resolver-next': [resolver],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  { files: ['apps/server/**'], ignores: tests, rules: { 'import-x/no-restricted-paths': ['error', featureOrder] } },
  { files: ['libs/**'], rules: forbid(apps, frameworks) },
  { files: ['apps/server/**'], rules: forbid(portfolio) },
);
