import { caseJsonSchema } from '@numerov/cases';
import { cell, table } from './markdown.js';

const INTRODUCTION = `# Case keys

Every key of the schema that \`numerov schema\` prints. A key marked "sweep" also takes \`{from, to, count}\` or
\`{values}\`. Which of a map's keys apply may depend on its \`type\`: the guides say.`;

/** The plain forms that a value may take. */
function formsOf(schema) {
  const choices = schema.anyOf ?? schema.oneOf;
  return choices ? choices.flatMap(formsOf) : [schema];
}

function isSweep({ properties = {} }) {
  return 'values' in properties || ('count' in properties && 'from' in properties);
}

function nameOf(form) {
  if (isSweep(form)) return ['sweep'];
  const values = 'const' in form ? [form.const] : form.enum;
  if (values) return values.map((value) => `\`${value}\``);
  return [{ object: 'map', array: 'list', string: 'text' }[form.type] ?? form.type ?? 'any'];
}

/** Adds each key below `schema` to `keys`, by its path. Forms that share a key share its row. */
function collect(schema, prefix, keys) {
  for (const form of formsOf(schema).filter((each) => !isSweep(each))) {
    if (typeof form.items === 'object') collect(form.items, prefix, keys);
    for (const [name, value] of Object.entries(form.properties ?? {})) {
      const path = prefix + name;
      if (!keys.has(path))
        keys.set(path, { forms: new Set(), defaults: new Set(), texts: new Set() });
      const { forms, defaults, texts } = keys.get(path);
      for (const each of formsOf(value).flatMap(nameOf)) forms.add(each);
      if ('default' in value) defaults.add(cell(JSON.stringify(value.default)));
      if (value.description) texts.add(cell(value.description));
      collect(value, `${path}.`, keys);
    }
  }
}

export function keysPage() {
  const problems = new Map();
  for (const schema of formsOf(caseJsonSchema())) {
    const name = schema.properties.problem.const;
    if (!problems.has(name)) problems.set(name, new Map());
    collect(schema, '', problems.get(name));
  }
  const sections = [...problems].map(([name, keys]) => {
    const rows = [...keys].map(([path, { forms, defaults, texts }]) => [
      `\`${path}\``,
      [...forms].join(', '),
      [...defaults].join(', '),
      [...texts].join(' '),
    ]);
    return `## ${name}\n\n${table(['key', 'takes', 'default', 'meaning'], rows)}`;
  });
  return [INTRODUCTION, ...sections].join('\n\n');
}
