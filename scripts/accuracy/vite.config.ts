import { defineConfig } from 'vite';

/** The survey of accuracy is built apart from what is shipped. */
export default defineConfig({
  build: { ssr: 'scripts/accuracy/main.ts', outDir: 'node_modules/.cache/accuracy', emptyOutDir: true },
});
