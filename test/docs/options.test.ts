// docs/options.md is written from the schema. "npm run docs" renews it.
import { expect, it } from 'vitest';
import { z } from 'zod';
import { specSchema } from '../../engine/spec/schema.js';

const HEAD = `# Options

Every key of a JSON spec, as the schema describes it; \`npm run docs\` writes this page. [Specs](specs.md) has examples and short forms.`;

const code = (value) => `\`${JSON.stringify(value)}\``;

function valuesOf(node) {
  if (node.anyOf) return [...new Set(node.anyOf.map(valuesOf))].join('; ');
  if (node.enum || 'const' in node) return (node.enum ?? [node.const]).map(code).join(', ');
  if (node.prefixItems) return `list of ${node.prefixItems.length}`;
  if (node.type === 'array') return `list: ${valuesOf(node.items)}`;
  if (node.type === 'string') return node.format ?? (node.pattern ? 'period' : 'text');
  return [node.type].flat().join('; ');
}

/** The keys below a node, through lists and alternatives. */
function rowsOf(node, path) {
  if (node.anyOf) return node.anyOf.flatMap((branch) => rowsOf(branch, path));
  if (node.items) return rowsOf(node.items, `${path}[]`);
  return Object.entries(node.properties ?? {}).flatMap(([key, child]) => {
    const name = path ? `${path}.${key}` : key;
    const standard = child.default === undefined || child.properties ? '' : code(child.default);
    return [
      `| \`${name}\` | ${valuesOf(child)} | ${standard} | ${child.description ?? ''} |`,
      ...rowsOf(child, name),
    ];
  });
}

function table(title, rows) {
  return [
    `## ${title}\n`,
    '| Key | Values | Default | Meaning |',
    '| --- | --- | --- | --- |',
    ...new Set(rows),
  ].join('\n');
}

it('describes every option in docs/options.md', async () => {
  const { properties } = z.toJSONSchema(specSchema, { io: 'input' });
  const isSection = ([, node]) => rowsOf(node, '').length > 2;
  const general = Object.fromEntries(Object.entries(properties).filter((entry) => !isSection(entry)));
  const tables = [
    table('General', rowsOf({ properties: general }, '')),
    ...Object.entries(properties)
      .filter(isSection)
      .map(([key, node]) => table(key, rowsOf(node, key))),
  ];
  expect(tables.join('\n')).not.toMatch(/\| {2}\|$/m);
  await expect(`${[HEAD, ...tables].join('\n\n')}\n`).toMatchFileSnapshot('../../docs/options.md');
});
