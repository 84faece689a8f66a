// In a native ES module, Jest cuts the query off an import before it asks the resolver, and `./x.json?trp` would be
// plain JSON. So this plugin for Babel writes the `?` in another way, which the resolver reads back.
import { pathOf, QUERY, queryOf } from "../imports.ts";

const HIDDEN_MARK = "%3Ftrp";

/** What the plugin needs of a string's place in Babel's tree. */
interface StringPath {
  key: string | number;
  parent: { callee?: { type: string } };
  node: { value: string };
}

/** A specifier as it was before the plugin changed it. */
export function withQueryShown(specifier: string): string {
  return specifier.replace(new RegExp(`${HIDDEN_MARK}(?!.*[/.])`), "?trp");
}

/** The plugin. It changes the specifiers of `import`, `export` and `import()`, and no other string. */
export default function hideQueries(): object {
  return {
    visitor: {
      StringLiteral({ key, parent, node }: StringPath): void {
        const isSpecifier = key === "source" || parent.callee?.type === "Import";
        if (isSpecifier && QUERY.test(node.value))
          node.value = pathOf(node.value) + queryOf(node.value).replace("?trp", HIDDEN_MARK);
      },
    },
  };
}
