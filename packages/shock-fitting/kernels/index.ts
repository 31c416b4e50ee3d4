export { ruledMetrics } from './ruled-metrics';
