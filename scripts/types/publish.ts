// tsc declares everything in every file that the library imports, for its own version. Users get only what the
// entry points lead to, in a form that TypeScript 5.4 reads too.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Declaration, readDeclarations } from './declarations.ts';

/** Typed arrays took a type argument only in 5.7. What `slice` returns is the one over an ArrayBuffer in any version. */
function portable(text: string): string {
  return text
    .replace(/\b((?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array)<ArrayBuffer>/g, "ReturnType<$1['slice']>")
    .replace(/\b((?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|DataView|Buffer)<ArrayBuffer(?:Like)?>/g, '$1')
    .replace(/((?:from |import\()['"]\.[^'"]*)\.ts(['"])/g, '$1.js$2');
}

/** Rewrites the declarations in `folder`. */
export function publishDeclarations(folder: string, entries: readonly string[]): void {
  const files = new Map<string, Declaration[]>();
  const kept = new Set<Declaration>();

  function keep(path: string, wanted: (declaration: Declaration) => boolean): void {
    const declarations = files.get(path) ?? readDeclarations(path);
    files.set(path, declarations);
    for (const declaration of declarations) {
      if (kept.has(declaration) || !wanted(declaration)) continue;
      kept.add(declaration);
      keep(path, ({ local }) => local.some((name) => declaration.uses.includes(name)));
      for (const { from, name } of declaration.references)
        if (from.startsWith('.')) keepExport(resolve(dirname(path), from.replace(/\.ts$/, '.d.ts')), name);
    }
  }
  const keepExport = (path: string, name: string): void =>
    keep(path, ({ exported }) => exported.some((each) => each === name || each === '*' || name === '*'));

  for (const entry of entries) keepExport(resolve(entry), '*');
  rmSync(folder, { recursive: true });
  for (const [path, declarations] of files) {
    const texts = declarations.filter((each) => kept.has(each)).map(({ text }) => portable(text));
    mkdirSync(dirname(path), { recursive: true });
    // Without an export list, a declaration file exports even what is not marked.
    writeFileSync(path, `${[...texts, 'export {};'].join('\n')}\n`);
  }
}
