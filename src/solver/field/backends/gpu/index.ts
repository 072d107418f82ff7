import type { BlockLayout } from '../../block-layout.js';
import { BackendFailure, type Kernels } from '../kernels.js';
import { createContext, isSoftware, releaseContext } from './context.js';
import { GpuDevice } from './device.js';
import { GpuKernels } from './kernels.js';
import { checkKnownAnswer } from './self-test.js';

export { timeSteps } from './self-test.js';

/** An unused device is kept this long, with its compiled kernels, for the next block layout or run. */
const IDLE_TIMEOUT_MS = 2000;

/** The thread's one device. */
let shared: Promise<GpuDevice> | undefined;
let references = 0;
let closeTimer: ReturnType<typeof setTimeout> | undefined;

export async function openGpuKernels(
  layout: BlockLayout,
  { allowSoftware }: { allowSoftware: boolean },
): Promise<Kernels> {
  references++;
  clearTimeout(closeTimer);
  try {
    if (shared && (await shared).context.isContextLost()) shared = undefined;
    const device = await (shared ??= openDevice(allowSoftware));
    if (!allowSoftware) refuseSoftware(device.context);
    return new GpuKernels(device, layout, release);
  } catch (error) {
    release(0);
    throw error;
  }
}

async function openDevice(allowSoftware: boolean): Promise<GpuDevice> {
  const context = createContext();
  try {
    if (!allowSoftware) refuseSoftware(context);
    const device = await GpuDevice.open(context);
    checkKnownAnswer((layout) => new GpuKernels(device, layout));
    return device;
  } catch (error) {
    releaseContext(context);
    throw error;
  }
}

function refuseSoftware(context: WebGL2RenderingContext): void {
  if (isSoftware(context)) throw new BackendFailure('WebGL spans on a software renderer, which is slower than the CPU');
}

function release(timeoutMs = IDLE_TIMEOUT_MS): void {
  if (--references > 0) return;
  if (timeoutMs) closeTimer = setTimeout(close, timeoutMs);
  else close();
}

function close(): void {
  shared?.then(
    (device) => device.close(),
    () => undefined,
  );
  shared = undefined;
}
