/** Text that stays text in a cell of a Markdown table, and in the template that VitePress makes of it. */
export function cell(text) {
  return String(text).replace(/[&<>|{}*_[\]`\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}
