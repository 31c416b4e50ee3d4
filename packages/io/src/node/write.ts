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

function syncToDisk(path: string): void {
  const descriptor = openSync(path, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Writes every file under a temporary name, and only then renames them, in order. A reader never sees
 * part of a file, and a failure while writing changes nothing. Entries that share a name are joined.
 */
export function writeFilesAtomically(folder: string, files: Iterable<FileContent>): void {
  onFile(folder, () => mkdirSync(folder, { recursive: true }));
  const drafts = new Map<string, string>();
  const onEach = (operation: (draft: string, path: string) => void): void => {
    for (const [path, draft] of drafts) {
      onFile(path, () => {
        operation(draft, path);
      });
    }
  };
  try {
    for (const { name, content } of files) {
      const [path, draft] = [join(folder, name), join(folder, `.${name}.${process.pid}.tmp`)];
      const isNew = !drafts.has(path);
      if (isNew && existsSync(path) && !statSync(path).isFile())
        throw fileError(path, undefined, 'is not a file', 'Move it away.');
      drafts.set(path, draft);
      onFile(path, () => {
        writeFileSync(draft, content, { flag: isNew ? 'w' : 'a' });
      });
    }
    onEach(syncToDisk);
    onEach(renameSync);
  } finally {
    for (const draft of drafts.values()) rmSync(draft, { force: true });
  }
}
