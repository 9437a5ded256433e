import type { QueryConfig } from 'pg';

const prepared = new Map<TemplateStringsArray, Pick<QueryConfig, 'name' | 'text'>>();

/** A template as a named statement, which each connection parses and plans only once. Its values are parameters. */
export function statementOf(parts: TemplateStringsArray, values: unknown[]): QueryConfig {
  if (!prepared.has(parts)) {
    prepared.set(parts, { name: `s${prepared.size}`, text: parts.reduce((text, part, i) => `${text}$${i}${part}`) });
  }
  return { ...prepared.get(parts)!, values };
}
