// The system's MPI, through koffi. Open MPI and MPICH differ in their handles, constants and status.
import { NumerovError } from '@numerov/core';
import type * as Koffi from 'koffi';

type Library = ReturnType<typeof Koffi.load>;
type Call = (...values: unknown[]) => void;

/** The C parameters of each function. `handle` is a communicator or a datatype. */
const SIGNATURES = {
  Init_thread: 'void*, void*, int, void*',
  Finalize: '',
  Abort: 'handle, int',
  Comm_rank: 'handle, void*',
  Comm_size: 'handle, void*',
  Send: 'void*, int, handle, int, int, handle',
  Recv: 'void*, int, handle, int, int, handle, void*',
  Sendrecv: 'void*, int, handle, int, int, void*, int, handle, int, int, handle, void*',
  Probe: 'int, int, handle, void*',
  Iprobe: 'int, int, handle, void*, void*',
  Get_count: 'void*, handle, void*',
  Allgather: 'void*, int, handle, void*, int, handle, handle',
  Bcast: 'void*, int, handle, int, handle',
} as const;

interface Dialect {
  readonly handleType: string;
  readonly world: unknown;
  readonly byte: unknown;
  readonly anySource: number;
  readonly noRank: number;
  /** Where MPI_SOURCE is among the integers of a status. */
  readonly sourceField: number;
}

export type Mpi = Dialect & Readonly<Record<keyof typeof SIGNATURES, Call>>;

const OPEN_MPI_FILES = ['libmpi.so.40', 'libmpi.40.dylib'];
const MPICH_FILES = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];

function unavailable(problem: string, cure: string, cause?: unknown): NumerovError {
  return new NumerovError('unavailable', problem, { place: 'MPI', cure, cause });
}

async function loadKoffi(): Promise<Pick<typeof Koffi, 'load'>> {
  try {
    return await import('koffi');
  } catch (error) {
    throw unavailable('needs the optional package koffi', 'Run: npm install koffi', error);
  }
}

/** Where both are installed, the launcher's own comes first. */
function candidateFiles(): string[] {
  const { NUMEROV_MPI_LIBRARY: given, PMI_SIZE: mpichLaunch } = process.env;
  if (given !== undefined) return [given];
  return mpichLaunch === undefined
    ? [...OPEN_MPI_FILES, ...MPICH_FILES]
    : [...MPICH_FILES, ...OPEN_MPI_FILES];
}

function openLibrary(koffi: Pick<typeof Koffi, 'load'>): Library {
  const files = candidateFiles();
  let cause: unknown;
  for (const file of files) {
    try {
      // Open MPI's own plugins look for its symbols.
      const library = koffi.load(file, { global: true });
      library.symbol('MPI_Init_thread');
      return library;
    } catch (error) {
      cause = error;
    }
  }
  throw unavailable(
    `no library was found as ${files.join(', ')}`,
    "Install Open MPI (apt install openmpi-bin) or MPICH, load your cluster's MPI module, or set NUMEROV_MPI_LIBRARY to the library's path.",
    cause,
  );
}

function dialectOf(library: Library): Dialect {
  try {
    const [world, byte] = ['ompi_mpi_comm_world', 'ompi_mpi_byte'].map((name): unknown =>
      library.symbol(name),
    );
    return { handleType: 'void*', world, byte, anySource: -1, noRank: -2, sourceField: 0 };
  } catch {
    // The MPICH ABI, in which handles are fixed integers.
    const [world, byte] = [0x44000000, 0x4c00010d];
    return { handleType: 'int', world, byte, anySource: -2, noRank: -1, sourceField: 2 };
  }
}

/** MPI's default handler ends the job on any error, so the calls' return codes need no check. */
export async function loadMpi(): Promise<Mpi> {
  const library = openLibrary(await loadKoffi());
  const dialect = dialectOf(library);
  const calls = Object.entries(SIGNATURES).map(([name, parameters]) => {
    const types = parameters.replaceAll('handle', dialect.handleType);
    return [name, library.func(`int MPI_${name}(${types})`)] as const;
  });
  return { ...dialect, ...Object.fromEntries(calls) } as unknown as Mpi;
}
