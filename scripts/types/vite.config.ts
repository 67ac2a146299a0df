// Vite is only the runner here: Node 20 cannot run TypeScript itself.
import { defineConfig } from 'vite';
import manifest from '../../package.json' with { type: 'json' };
import types from '../../tsconfig.types.json' with { type: 'json' };
import { publishDeclarations } from './publish.ts';

const entries = Object.values(manifest.exports).flatMap((entry) => (typeof entry === 'string' ? [] : [entry.types]));

export default defineConfig({
  builder: {
    async buildApp({ environments }) {
      publishDeclarations(types.compilerOptions.outDir, entries);
      // Vite would otherwise go on to build a page.
      for (const environment of Object.values(environments)) environment.isBuilt = true;
    },
  },
});
