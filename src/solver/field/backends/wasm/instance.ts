import { BackendFailure } from '../kernels.js';
import { binary } from './binary.generated.js';

type Routine = 'integrateCell' | 'stepCell';

/** An instance of the code in assembly/. Every argument is a number, and every address is in bytes. */
export type WasmInstance = Record<Routine, (...values: number[]) => void> & { memory: WebAssembly.Memory };

const PAGE = 65536;
const SMALL_MEMORY = 128 * PAGE;

let compiled: Promise<WebAssembly.Module> | undefined;
/** An instance's memory never shrinks, so a large idle one is held only weakly. */
let idle: Pick<WeakRef<WasmInstance>, 'deref'> | undefined;

/** Rejects where WebAssembly or its SIMD is missing, or a Content-Security-Policy forbids it. */
export async function acquireInstance(): Promise<WasmInstance> {
  const reused = idle?.deref();
  idle = undefined;
  if (reused) return reused;
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  return (await WebAssembly.instantiate(await compiled)).exports as WasmInstance;
}

export function releaseInstance(instance: WasmInstance): void {
  idle = instance.memory.buffer.byteLength > SMALL_MEMORY ? new WeakRef(instance) : { deref: () => instance };
}

/** Zeroes the first `bytes` of the memory. Growing it triggers a garbage collection, so it starts at a useful size. */
export function reserve({ memory }: WasmInstance, bytes: number): ArrayBuffer {
  const size = memory.buffer.byteLength;
  try {
    if (bytes > size) memory.grow(Math.ceil((Math.max(bytes, SMALL_MEMORY / 4) - size) / PAGE));
  } catch (cause) {
    throw new BackendFailure('WebAssembly ran out of memory', { cause });
  }
  return new Uint8Array(memory.buffer).fill(0, 0, Math.min(bytes, size)).buffer;
}
