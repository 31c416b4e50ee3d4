// For Numerov's own packages. Any release may change these.
export { RankTeam, serveRank } from './ranks.js';
