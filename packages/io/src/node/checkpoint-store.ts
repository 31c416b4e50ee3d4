import type { ItemStore, TaskItem } from '@numerov/core';
import { fileError } from '../file-error.js';
import { checkpointNumbers, type CheckpointFolder } from './checkpoint.js';

/** A checkpoint holds no more items than this, which bounds the memory. */
const MOST_ITEMS = 250;
/** Few, so that items die young and the heap does not grow with their garbage. */
const CACHED_FILES = 2;

/** The items of a job, kept in checkpoints. Memory holds four bytes for each, and a few files' worth of them. */
export class CheckpointStore implements ItemStore {
  /** How many items the checkpoints hold. */
  saved = 0;
  /** For each item, the number of its checkpoint, or 0. */
  private readonly places: Uint32Array;
  private readonly unsaved = new Map<number, unknown>();
  private readonly cache = new Map<number, Map<number, unknown>>();
  private lastSave = performance.now();

  /** Takes up the items of every sound checkpoint there. New ones are saved once `seconds` have passed since the last save. */
  constructor(
    readonly checkpoints: CheckpointFolder,
    readonly size: number,
    private readonly seconds = 2,
  ) {
    this.places = new Uint32Array(size);
    for (const number of checkpointNumbers(checkpoints.folder))
      this.noteSaved(number, this.itemsIn(number)?.keys() ?? []);
  }

  has(index: number): boolean {
    return this.places[index] > 0 || this.unsaved.has(index);
  }

  get(index: number): unknown {
    const number = this.places[index];
    if (number === 0) return this.unsaved.get(index);
    const items = this.cache.get(number) ?? this.itemsIn(number);
    if (items === undefined) {
      const path = this.checkpoints.pathOf(number);
      throw fileError(
        path,
        undefined,
        'was damaged during the run',
        'Resume to solve its part again.',
      );
    }
    this.cache.delete(number);
    this.cache.set(number, items);
    if (this.cache.size > CACHED_FILES) this.cache.delete([...this.cache.keys()][0]);
    return items.get(index);
  }

  add([index, value]: TaskItem): void {
    this.unsaved.set(index, value);
    const isDue = performance.now() - this.lastSave >= 1000 * this.seconds;
    if (isDue || this.unsaved.size >= MOST_ITEMS) this.flush();
  }

  flush(): void {
    if (this.unsaved.size === 0) return;
    const number = this.checkpoints.write({ state: { items: [...this.unsaved] } });
    this.noteSaved(number, this.unsaved.keys());
    this.unsaved.clear();
    this.lastSave = performance.now();
  }

  private noteSaved(number: number, indices: Iterable<number>): void {
    for (const index of indices) {
      if (this.places[index] === 0) this.saved++;
      this.places[index] = number;
    }
  }

  private itemsIn(number: number): Map<number, unknown> | undefined {
    const state = this.checkpoints.read(number)?.state as { items: TaskItem[] } | undefined;
    return state && new Map(state.items);
  }
}
