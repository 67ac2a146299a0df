import { appendFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const FONT_PACKAGE = '@fontsource/stix-two-text';

/** Vite lists the licences of modules alone, and the explorer's fonts come in through its style sheet. */
export function fontLicenses(fileName: string): Plugin {
  const read = (name: string): string =>
    readFileSync(createRequire(import.meta.url).resolve(`${FONT_PACKAGE}/${name}`), 'utf8');
  return {
    name: 'font-licenses',
    writeBundle({ dir = '.' }, bundle) {
      if (!Object.keys(bundle).some((name) => name.endsWith('.woff2'))) return;
      const { version, license }: Record<string, string> = JSON.parse(read('package.json'));
      appendFileSync(join(dir, fileName), `\n## ${FONT_PACKAGE} - ${version} (${license})\n\n${read('LICENSE')}`);
    },
  };
}
