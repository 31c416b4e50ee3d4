export {
  CHECKPOINT_VERSION,
  CheckpointFolder,
  checkpointNumbers,
  fingerprintOf,
} from './checkpoint.js';
export { CheckpointStore } from './checkpoint-store.js';
export { onFile, readBytes } from './files.js';
export { readDataFile } from './read.js';
export { WholeStateKeeper } from './whole-state-keeper.js';
export { checkWritable, writeFilesAtomically } from './write.js';
