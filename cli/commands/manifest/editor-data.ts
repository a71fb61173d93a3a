import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';

function listed(title: string, items: { name: string; description?: string }[] = []): string[] {
  const lines = items.map(
    ({ name, description }) =>
      `- ${name ? `\`${name}\`` : 'The default'}${description ? `: ${description}` : ''}`,
  );
  return lines.length > 0 ? [`**${title}**\n${lines.join('\n')}`] : [];
}

/** VS Code's custom data, for HTML and for CSS, by file name. */
export function editorData(manifest: Package): Map<string, string> {
  const elements = manifest.modules.flatMap(
    ({ declarations = [] }) => declarations as CustomElementDeclaration[],
  );
  const tags = elements.map(
    ({ tagName, summary, description, attributes = [], events, slots, cssParts }) => ({
      name: tagName,
      description: {
        kind: 'markdown',
        value: [
          summary ?? [],
          description ?? [],
          listed('Events', events),
          listed('Slots', slots),
          listed('Parts', cssParts),
        ]
          .flat()
          .join('\n\n'),
      },
      attributes: attributes.map(({ name, summary: short, description: text, type }) => ({
        name,
        description: text ?? short,
        valueSet: type?.text === 'boolean' ? 'v' : undefined,
        values: type?.text.match(/(?<=^'|\| ')[^']*/g)?.map((word) => ({ name: word })),
      })),
    }),
  );
  const properties = new Map(
    elements.flatMap(({ cssProperties = [] }) =>
      cssProperties.map(({ name, description }) => [name, { name, description }]),
    ),
  );
  const files = {
    'vscode.html-data.json': { tags },
    'vscode.css-data.json': { properties: [...properties.values()] },
  };
  return new Map(
    Object.entries(files).map(([name, data]) => [
      name,
      `${JSON.stringify({ version: 1.1, ...data }, null, 2)}\n`,
    ]),
  );
}
