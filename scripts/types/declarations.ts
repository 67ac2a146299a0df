import { readFileSync } from 'node:fs';
import { type ESTree, parseSync } from 'vite';

/** A name that another file exports. `*` stands for all of them. */
export interface Reference {
  readonly from: string;
  readonly name: string;
}

/** A declaration, or one name of an import or export list: the unit that is kept or dropped. */
export interface Declaration {
  readonly text: string;
  /** What it is called inside its file, and outside. */
  readonly local: readonly string[];
  readonly exported: readonly string[];
  /** What it needs from its own file, and from others. */
  readonly uses: readonly string[];
  readonly references: readonly Reference[];
}

const nameOf = (node: ESTree.ModuleExportName): string => ('name' in node ? node.name : node.value);

/** Every node under this one, except the names of properties. */
function descendants(node: unknown): ESTree.Node[] {
  if (typeof node !== 'object' || node === null) return [];
  const computed = 'computed' in node && node.computed;
  const below = Object.entries(node).flatMap(([field, part]) =>
    field === 'key' && !computed ? [] : descendants(part),
  );
  return 'type' in node ? [node as ESTree.Node, ...below] : below;
}

function declared(node: ESTree.Node, text: string, isExported: boolean): Declaration {
  const identifiers = (root: unknown): string[] =>
    descendants(root).flatMap((each) => (each.type === 'Identifier' ? [each.name] : []));
  const named = node.type === 'VariableDeclaration' ? node.declarations : [node];
  const local = named.flatMap((each) => ('id' in each ? identifiers(each.id).slice(0, 1) : []));
  if (local.length === 0) throw new Error(`This kind of declaration cannot be published: ${text}`);
  const references = descendants(node).flatMap((each) =>
    each.type === 'TSImportType' ? [{ from: each.source.value, name: identifiers(each.qualifier)[0] ?? '*' }] : [],
  );
  return { text, local, exported: isExported ? local : [], uses: identifiers(node), references };
}

function partsOf(statement: ESTree.Node, source: string, textStart: number): Declaration[] {
  const none = { local: [], exported: [], uses: [], references: [] };
  const spelled = ({ start, end }: ESTree.Span): string => source.slice(start, end);
  const text = source.slice(textStart, statement.end).trim();
  if (statement.type === 'ImportDeclaration') {
    const from = statement.source.value;
    return statement.specifiers.map((each) => {
      const listed = each.type === 'ImportSpecifier';
      const clause = listed ? `{ ${spelled(each)} }` : spelled(each);
      return {
        ...none,
        text: `import ${statement.importKind === 'type' ? 'type ' : ''}${clause} from '${from}';`,
        local: [each.local.name],
        references: [{ from, name: listed ? nameOf(each.imported) : '*' }],
      };
    });
  }
  if (statement.type === 'ExportAllDeclaration')
    return [{ ...none, text, exported: ['*'], references: [{ from: statement.source.value, name: '*' }] }];
  if (statement.type !== 'ExportNamedDeclaration') return [declared(statement, text, false)];
  if (statement.declaration) return [declared(statement.declaration, text, true)];
  const from = statement.source?.value;
  return statement.specifiers.map((each) => ({
    ...none,
    text: `export ${statement.exportKind === 'type' ? 'type ' : ''}{ ${spelled(each)} }${from ? ` from '${from}'` : ''};`,
    exported: [nameOf(each.exported)],
    ...(from ? { references: [{ from, name: nameOf(each.local) }] } : { uses: [nameOf(each.local)] }),
  }));
}

/** The contents of a .d.ts file, each with the comment before it. */
export function readDeclarations(path: string): Declaration[] {
  const source = readFileSync(path, 'utf8');
  const { body } = parseSync(path, source).program;
  return body.flatMap((statement, at) => partsOf(statement, source, body[at - 1]?.end ?? 0));
}
