export { onFile, readBytes } from './files.js';
