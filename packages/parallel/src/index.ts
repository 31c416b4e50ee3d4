export { ThreadTeam } from './kernel-team.js';
export type { ThreadTeamOptions } from './kernel-team.js';
export { joinMpi } from './mpi/world.js';
export type { MpiWorld } from './mpi/world.js';
export { serveAsRank, startThreadRanks } from './thread-ranks.js';
export type { RankGroup, RankWork } from './thread-ranks.js';
export { serveTasks, threadRunner } from './threads.js';
export type { ThreadOptions } from './threads.js';
