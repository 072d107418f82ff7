import type { Job } from '../../../core/job.js';
import { MIN_GPU_SPEEDUP } from '../../parameters.js';
import { BackendFailure, type FieldBatch, type FieldIteration } from '../kernels.js';
import { createContext, isSoftware, releaseContext } from './context.js';
import { GpuDevice } from './device.js';
import { GpuIteration } from './iteration.js';
import { checkKnownAnswer, timeStep } from './self-test.js';

/** An unused device is kept this long, with its kernels and textures, for the next batch or run. */
const IDLE_TIMEOUT_MS = 2000;

let idle: { device: GpuDevice; timer: ReturnType<typeof setTimeout> } | undefined;

/** Unless the user asked for the GPU, it must be hardware, and beat the CPU on this batch in a timed trial. */
export async function openOnGpu(
  job: Job,
  batch: FieldBatch,
  openFirstOnCpu: () => Promise<FieldIteration>,
): Promise<FieldIteration> {
  const requested = job.spec.backend === 'gpu';
  if (!requested && !job.backend.gpuIsFaster) {
    const gpuMs = await timeStep(job, await openGpuIteration(batch, false));
    const cpuMs = batch.layouts.length * (await timeStep(job, await openFirstOnCpu()));
    job.backend.gpuIsFaster = MIN_GPU_SPEEDUP * gpuMs < cpuMs;
    if (!job.backend.gpuIsFaster) throw new BackendFailure('it was not clearly faster than the CPU in a trial');
  }
  return openGpuIteration(batch, requested);
}

/** An iteration has a device to itself, since the device's textures hold its state. */
export async function openGpuIteration(batch: FieldBatch, allowSoftware: boolean): Promise<FieldIteration> {
  const device = takeIdleDevice() ?? (await openDevice(allowSoftware));
  try {
    if (!allowSoftware) refuseSoftware(device.context);
    return new GpuIteration(device, batch, () => release(device));
  } catch (error) {
    release(device);
    throw error;
  }
}

async function openDevice(allowSoftware: boolean): Promise<GpuDevice> {
  const context = createContext();
  try {
    if (!allowSoftware) refuseSoftware(context);
    const device = await GpuDevice.open(context);
    checkKnownAnswer((batch) => new GpuIteration(device, batch, () => undefined));
    return device;
  } catch (error) {
    releaseContext(context);
    throw error;
  }
}

function refuseSoftware(context: WebGL2RenderingContext): void {
  if (isSoftware(context)) throw new BackendFailure('WebGL runs on a software renderer, which is slower than the CPU');
}

function takeIdleDevice(): GpuDevice | undefined {
  const device = idle?.device;
  clearTimeout(idle?.timer);
  idle = undefined;
  return device?.context.isContextLost() ? undefined : device;
}

function release(device: GpuDevice): void {
  const closeIdle = (): void => takeIdleDevice()?.close();
  closeIdle();
  idle = { device, timer: setTimeout(closeIdle, IDLE_TIMEOUT_MS) };
}
