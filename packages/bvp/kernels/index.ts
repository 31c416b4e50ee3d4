export { condense, expand, pointStates, setLayout } from './collocation';
