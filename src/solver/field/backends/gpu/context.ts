import { BackendFailure } from '../kernels.js';

const SOFTWARE = /swiftshader|llvmpipe|softpipe|software|basic render/i;

/** A WebGL 2 context that can draw to float textures. This check does not load gpu.js. */
export function createContext(): WebGL2RenderingContext {
  const canvas = typeof OffscreenCanvas === 'undefined' ? undefined : new OffscreenCanvas(1, 1);
  const context = canvas?.getContext('webgl2', { antialias: false, depth: false, powerPreference: 'high-performance' });
  if (!context) throw new BackendFailure('WebGL 2 is not available');
  if (!context.getExtension('EXT_color_buffer_float')) {
    releaseContext(context);
    throw new BackendFailure('this device cannot draw to float textures');
  }
  return context;
}

/** A browser allows few contexts, and drops the oldest without waiting for garbage collection. */
export function releaseContext(context: WebGL2RenderingContext): void {
  if (!context.isContextLost()) context.getExtension('WEBGL_lose_context')?.loseContext();
}

export function rendererOf(context: WebGL2RenderingContext): string {
  const info = context.getExtension('WEBGL_debug_renderer_info');
  return String(context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
}

export function isSoftware(context: WebGL2RenderingContext): boolean {
  return SOFTWARE.test(rendererOf(context));
}
