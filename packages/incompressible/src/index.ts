export * from './plate/index.js';
