import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { FileContent } from '../data-file.js';
import { fileError } from '../file-error.js';
import { onFile } from './files.js';

/** Throws unless files could be written in `folder`, which need not exist yet. It creates nothing. */
export function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory())
    throw fileError(
      folder,
      undefined,
      'cannot be a folder, since a file is in the way',
      'Choose another path.',
    );
  onFile(folder, () => {
    accessSync(nearest, constants.W_OK);
  });
}

function writeDurably(path: string, content: Uint8Array | string): void {
  const descriptor = openSync(path, 'w');
  try {
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Writes every file under a temporary name, and only then renames them, in order. A reader never sees
 * part of a file, and a failure while writing changes nothing.
 */
export function writeFilesAtomically(folder: string, files: readonly FileContent[]): void {
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  const moves = files.map(({ name, content }) => ({
    content,
    path: join(folder, name),
    draft: join(folder, `.${name}.${process.pid}.tmp`),
  }));
  try {
    for (const { content, path, draft } of moves) {
      if (existsSync(path) && !statSync(path).isFile())
        throw fileError(path, undefined, 'is not a file', 'Move it away.');
      onFile(path, () => {
        writeDurably(draft, content);
      });
    }
    for (const { path, draft } of moves) {
      onFile(path, () => {
        renameSync(draft, path);
      });
    }
  } finally {
    for (const { draft } of moves) rmSync(draft, { force: true });
  }
}
