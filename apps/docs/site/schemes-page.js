import { builtInRegistry } from '@numerov/cases';
import { describeClaims } from '@numerov/core/internal';
import { cell, table } from './markdown.js';

const INTRODUCTION = `# Schemes

The claims of a scheme are what has been observed: \`numerov verify ID\` tests each on random problems.
Its paper's own claim stands beside them where the two differ. [Plugins](../plugins.md#claims) explains the names.`;

function rowOf({ id, summary, source, claims, publishedClaim = '', options = {} }) {
  const optionNames = Object.keys(options).map((name) => `\`${name}\``);
  const texts = [`${summary} (${source})`, describeClaims(claims), publishedClaim];
  return [`\`${id}\``, ...texts.map(cell), optionNames.join(', ')];
}

export function schemesPage() {
  const schemes = builtInRegistry().list();
  const sections = [...new Set(schemes.map(({ kind }) => kind))].map((kind) => {
    const rows = schemes.filter((scheme) => scheme.kind === kind).map(rowOf);
    return `## ${kind}\n\n${table(['id', 'what it is', 'observed', 'the paper claims', 'options'], rows)}`;
  });
  return [INTRODUCTION, ...sections].join('\n\n');
}
