export { onFile, readBytes } from './files.js';
export { readDataFile } from './read.js';
export { checkWritable, writeFilesAtomically } from './write.js';
