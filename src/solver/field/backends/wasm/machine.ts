import { BackendFailure } from '../kernels.js';
import { binary } from './binary.generated.js';

type Routine =
  'pin' | 'advance' | 'difference' | 'dotThree' | 'addThree' | 'integrateBlock' | 'differentiateBlock' | 'couple';

/** An instance of the code in assembly/. Every argument is a number, and every address is in bytes. */
export type Machine = Record<Routine, (...values: number[]) => number> & { memory: WebAssembly.Memory };

const PAGE = 65536;
const SMALL_MEMORY = 128 * PAGE;

let compiled: Promise<WebAssembly.Module> | undefined;
/** An instance's memory never shrinks, so a large idle one is kept only until the garbage collector wants it. */
let idle: Pick<WeakRef<Machine>, 'deref'> | undefined;

/** Rejects where WebAssembly or its SIMD is missing, or a Content-Security-Policy forbids it. */
export async function takeMachine(): Promise<Machine> {
  const reused = idle?.deref();
  idle = undefined;
  if (reused) return reused;
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(binary), (letter) => letter.charCodeAt(0)));
  return (await WebAssembly.instantiate(await compiled)).exports as Machine;
}

export function returnMachine(machine: Machine): void {
  idle = machine.memory.buffer.byteLength > SMALL_MEMORY ? new WeakRef(machine) : { deref: () => machine };
}

/** Growing prompts a garbage collection, so it takes `expected` bytes at once when it must grow at all. */
export function reserve({ memory }: Machine, bytes: number, expected: number): void {
  const size = memory.buffer.byteLength;
  try {
    if (bytes > size) memory.grow(Math.ceil((Math.max(bytes, expected, SMALL_MEMORY / 2) - size) / PAGE));
  } catch (cause) {
    throw new BackendFailure('WebAssembly ran out of memory', { cause });
  }
}
