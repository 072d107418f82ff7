import type { GPU, IKernelRunShortcut, KernelVariable, Texture } from 'gpu.js';
import { BackendFailure } from '../kernels.js';
import { releaseContext } from './context.js';
import { LOOP_LIMIT, SOURCES, type KernelName } from './sources.js';

export type { Texture };

/** Each kernel draws to one texture of its own. Single precision is forced: gpu.js would lower it for small ones. */
const SETTINGS = {
  pipeline: true,
  dynamicArguments: true,
  dynamicOutput: true,
  precision: 'single',
  tactic: 'precision',
  loopMaxIterations: LOOP_LIMIT,
} as const;

/** A texture has this much room to grow, and is kept until it is too large by the square of this factor. */
const SPARE_CAPACITY = 1.2;

/** gpu.js on one context. It throws where gpu.js would silently return zeros or fall back to the CPU. */
export class GpuDevice {
  private readonly targets = new Map<string, { kernel: IKernelRunShortcut; capacity: number }>();

  static async open(context: WebGL2RenderingContext): Promise<GpuDevice> {
    const { GPU } = await import('gpu.js');
    return new GpuDevice(context, new GPU({ mode: 'webgl2', canvas: context.canvas, context }));
  }

  private constructor(
    readonly context: WebGL2RenderingContext,
    private readonly gpu: GPU,
  ) {}

  /** Queues a kernel on `length` threads or a few more. It overwrites its last output to the same `target`. */
  run(name: KernelName, target: string | number, length: number, ...values: KernelVariable[]): Texture {
    return this.guard(() => {
      const kernel = this.kernelFor(name, target, length);
      const texture = kernel(...values, length) as Texture;
      const { mode } = kernel.kernel.constructor as { mode?: string };
      if (mode !== 'gpu') throw new Error(`gpu.js fell back to its ${mode} mode`);
      return texture;
    });
  }

  /** Four numbers for each texel. */
  upload(target: string, values: Float32Array): Texture {
    return this.run('copy', target, values.length / 4, values);
  }

  /** Waits for the queue, and gives four numbers for each texel. Throws if any call since the last read-back failed. */
  read(texture: Texture): Float32Array {
    return this.guard(() => {
      // `toArray` would make an array of each texel.
      const values = (texture as Texture & { renderRawOutput(): Float32Array }).renderRawOutput();
      const { context } = this;
      const code = context.getError();
      if (code === context.OUT_OF_MEMORY) throw new Error('a texture could not be allocated');
      if (code || context.isContextLost()) throw new Error(`WebGL reported the error 0x${code.toString(16)}`);
      return values;
    });
  }

  close(): void {
    // Losing the context frees every program and texture on it.
    releaseContext(this.context);
  }

  private kernelFor(name: KernelName, target: string | number, length: number): IKernelRunShortcut {
    const key = `${name} ${target}`;
    const known = this.targets.get(key);
    if (known && length <= known.capacity && known.capacity <= Math.ceil(SPARE_CAPACITY ** 2 * length))
      return known.kernel;
    const capacity = Math.ceil(SPARE_CAPACITY * length);
    const kernel = known?.kernel ?? this.gpu.createKernel(SOURCES[name] as never, SETTINGS);
    kernel.setOutput([capacity]);
    this.targets.set(key, { kernel, capacity });
    return kernel;
  }

  private guard<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      const failure = new BackendFailure(this.context.isContextLost() ? 'the WebGL context was lost' : message, {
        cause,
      });
      // Its textures can no longer be trusted.
      this.close();
      throw failure;
    }
  }
}
