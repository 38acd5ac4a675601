import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  // So that the folder can be served from any path.
  base: './',
  build: { outDir: '../build/page', emptyOutDir: true, modulePreload: false },
  oxc: { jsx: { importSource: 'preact' } },
  preview: { host: '127.0.0.1' },
});
