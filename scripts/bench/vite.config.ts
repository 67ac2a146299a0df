import { defineConfig } from 'vite';

/** The benchmark is built apart from what is shipped. */
export default defineConfig({
  build: { ssr: 'scripts/bench/main.ts', outDir: 'node_modules/.cache/bench', emptyOutDir: true },
});
