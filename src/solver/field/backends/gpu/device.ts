import type { GPU, IKernelRunShortcut, KernelVariable, Texture } from 'gpu.js';
import { BackendFailure } from '../kernels.js';
import { releaseContext } from './context.js';
import { LOOP_LIMIT, SOURCES, type KernelName } from './sources.js';

export type { Texture };

/** Forces single precision: gpu.js would lower it for small textures. */
const SETTINGS = {
  pipeline: true,
  immutable: true,
  dynamicArguments: true,
  precision: 'single',
  tactic: 'precision',
  loopMaxIterations: LOOP_LIMIT,
} as const;

/** gpu.js on one context. It throws where gpu.js would silently return zeros or fall back to the CPU. */
export class GpuDevice {
  private readonly compiled = new Map<string, IKernelRunShortcut>();

  static async open(context: WebGL2RenderingContext): Promise<GpuDevice> {
    const { GPU } = await import('gpu.js');
    return new GpuDevice(context, new GPU({ mode: 'webgl2', canvas: context.canvas, context }));
  }

  private constructor(
    readonly context: WebGL2RenderingContext,
    private readonly gpu: GPU,
  ) {}

  /** Runs a kernel on `length` threads. The caller must delete the texture. */
  run(name: KernelName, length: number, ...values: KernelVariable[]): Texture {
    return this.guard(() => {
      const key = `${name} ${length}`;
      const kernel =
        this.compiled.get(key) ?? this.gpu.createKernel(SOURCES[name] as never, { ...SETTINGS, output: [length] });
      this.compiled.set(key, kernel);
      const texture = kernel(...values) as Texture;
      const { mode } = kernel.kernel.constructor as { mode?: string };
      if (mode !== 'gpu') throw new Error(`gpu.js fell back to its ${mode} mode`);
      return texture;
    });
  }

  /** Reads a texture back to the CPU. */
  read<Values extends Float32Array | Float32Array[]>(texture: Texture): Values {
    return this.guard(() => {
      const values = texture.toArray() as Values;
      if (this.context.isContextLost()) throw new Error();
      return values;
    });
  }

  close(): void {
    // Losing the context frees every program and texture on it.
    releaseContext(this.context);
  }

  private guard<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      throw new BackendFailure(this.context.isContextLost() ? 'the WebGL context was lost' : message, { cause });
    }
  }
}
