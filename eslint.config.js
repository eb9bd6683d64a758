import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/ that each one may import: data flows one way. */
const MAY_IMPORT = {
  label: [],
  scan: ['label'],
  text: ['label'],
  barcode: ['label', 'text'],
  pjl: ['label', 'scan', 'text'],
  pcl: ['label', 'scan', 'text', 'barcode'],
  paint: ['label', 'text'],
  output: ['label', 'paint'],
  printer: ['label', 'scan', 'text', 'barcode', 'pjl', 'pcl', 'paint', 'output'],
  http: ['label', 'output', 'printer'],
  preview: ['label', 'scan', 'output', 'printer', 'http'],
};

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = [...Object.keys(MAY_IMPORT), 'node'].filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: `src/${folder} may import only: ${allowed.join(', ')}.` },
    { regex: '^(node:|sharp$|bullmq$)', message: 'Only src/node may use Node.' },
  ];
  const host = ['process', 'Buffer', ...(folder === 'preview' ? [] : ['window', 'document'])];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...host] },
  };
});

export default tseslint.config(
  { ignores: ['test/fixtures', 'dist', 'generated', 'labels'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // Printer languages are made of control codes.
    rules: { 'no-control-regex': 'off', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  ...layers,
);
