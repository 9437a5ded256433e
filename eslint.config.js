import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/*.check.ts', '**/testing/**', 'test/**'];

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
  { files: ['libs/**'], rules: forbid(apps, frameworks) },
  { files: ['apps/server/**'], rules: forbid(portfolio) },
);
