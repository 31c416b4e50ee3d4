// A computation that is a sequence of marches: who shares it, what ends it early, and its checkpoints.
import {
  NumerovError,
  type Checkpoint,
  type CheckpointKeeper,
  type Communicator,
  type Outcome,
  type Work,
} from '@numerov/core';
import { singleRank } from '@numerov/core/internal';
import type { MarchedFlow } from './marched-flow.js';
import { shareCheckpoint } from './share.js';
import { Team } from './team.js';

export interface FlowRunOptions {
  /** Splits each flow into blocks of stations. Every rank must make the same calls. */
  readonly communicator?: Communicator;
  /** Where the run is saved, and from which it resumes. Only rank 0's is used. */
  readonly checkpoints?: CheckpointKeeper;
  /** Ends the run with the signal's reason, after a checkpoint. */
  readonly signal?: AbortSignal;
}

/** The options that every march, and every solver made of marches, has. */
export interface RunControl {
  readonly run?: FlowRun;
  /** Short for a `run` with only this. */
  readonly signal?: AbortSignal;
}

export type MarchArrays = Readonly<Record<string, Float64Array>>;

/** All that is known of a march. It has an outcome once it has ended. */
export interface MarchRecord {
  readonly arrays: MarchArrays;
  readonly outcome?: Outcome;
}

export interface March {
  readonly team: Team;
  /** What it last gave to `pause`, if it is being resumed. */
  readonly saved: MarchArrays | undefined;
  /** Call it between steps. It saves if that is due, and throws if the run is aborted. */
  readonly pause: (arrays: () => MarchArrays) => void;
}

interface Entry extends MarchRecord {
  readonly label: string;
}

const PAUSE = { none: 0, save: 1, stop: 2 };

function checkpointOf(entries: readonly Entry[]): Checkpoint {
  const marches = entries.map(({ label, outcome, arrays }) => ({
    label,
    outcome,
    names: Object.keys(arrays),
  }));
  const arrays = entries.flatMap((entry, index) =>
    Object.entries(entry.arrays).map(([name, values]) => [`${index}.${name}`, values] as const),
  );
  return { state: { marches }, arrays: Object.fromEntries(arrays) };
}

function entriesOf(checkpoint: Checkpoint | undefined): Entry[] {
  if (checkpoint === undefined) return [];
  const { state, arrays = {} } = checkpoint;
  const { marches } = state as { marches?: (Entry & { names: string[] })[] };
  if (marches === undefined) throw otherRun();
  return marches.map(({ label, outcome, names }, index) => ({
    label,
    outcome,
    arrays: Object.fromEntries(names.map((name) => [name, arrays[`${index}.${name}`]])),
  }));
}

function otherRun(): NumerovError {
  return new NumerovError('invalid-input', 'belong to another computation', {
    place: 'checkpoints',
    cure: 'Resume with the same flow and options, or start without them.',
  });
}

function copyOf({ arrays, outcome }: MarchRecord): MarchRecord {
  const copies = Object.entries(arrays).map(([name, values]) => [name, values.slice()] as const);
  return { arrays: Object.fromEntries(copies), outcome };
}

/**
 * A run resumes by replay. Its driver makes the same marches in the same order: those that had ended
 * return at once, and the one that was cut short goes on. So use each run for one computation.
 */
export class FlowRun {
  private readonly ranks: Communicator;
  private readonly checkpoints: CheckpointKeeper | undefined;
  private readonly signal: AbortSignal | undefined;
  private saved: Entry[] | undefined;
  private readonly ended: Entry[] = [];

  constructor({ communicator = singleRank, checkpoints, signal }: FlowRunOptions = {}) {
    this.ranks = communicator;
    this.checkpoints = communicator.rank === 0 ? checkpoints : undefined;
    this.signal = signal;
  }

  static of({ run, signal }: RunControl): FlowRun {
    if (run === undefined) return new FlowRun({ signal });
    if (signal === undefined || signal === run.signal) return run;
    throw new NumerovError('invalid-input', 'is given beside run', {
      place: 'signal',
      cure: 'Give it to the FlowRun.',
    });
  }

  /** Does one march, unless it is on record. `label` tells it from those of other computations. */
  *march(
    flow: MarchedFlow,
    label: string,
    work: (march: March) => Work<Required<MarchRecord>>,
  ): Work<Required<MarchRecord>> {
    const team = new Team(flow, this.ranks);
    try {
      const saved = (this.saved ??= this.load(team)).shift();
      if (saved !== undefined && saved.label !== label) throw otherRun();
      const pause = (arrays: () => MarchArrays): void => {
        this.pause(team, () => ({ label, arrays: arrays() }));
      };
      const record = saved?.outcome
        ? { arrays: saved.arrays, outcome: saved.outcome }
        : yield* work({ team, saved: saved?.arrays, pause });
      team.largest(0);
      if (this.checkpoints) this.ended.push({ label, ...copyOf(record) });
      return record;
    } catch (error) {
      throw team.fail(error);
    }
  }

  private load(team: Team): Entry[] {
    const latest = this.checkpoints?.latest();
    team.largest(0);
    return entriesOf(shareCheckpoint(this.ranks, latest));
  }

  private pause(team: Team, current: () => Entry): void {
    const { checkpoints, signal } = this;
    const wish = checkpoints?.isDue() === true ? PAUSE.save : PAUSE.none;
    const agreed = team.largest(signal?.aborted === true ? PAUSE.stop : wish);
    if (agreed === PAUSE.none) return;
    // All ranks must help to join the state.
    const entry = current();
    checkpoints?.save(checkpointOf([...this.ended, entry]));
    if (agreed === PAUSE.save) return;
    // A rank that was not aborted itself learns the reason here.
    signal?.throwIfAborted();
    team.largest(0);
  }
}
