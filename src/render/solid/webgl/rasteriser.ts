import { nextTask, type Coroutine } from '../../../solver/core/scheduler.js';
import { pixelsPerUnit, type DrawList } from '../draw-list.js';
import type { CanvasSize } from '../render-target.js';
import type { ShadedMesh } from '../shaded-mesh.js';
import { CAP_OFFSET, LINE_SHADERS, MESH_SHADERS, SPHERE_SHADERS, type ShaderPair } from './shaders.js';

type UniformLocator = (uniform: string) => WebGLUniformLocation | null;

interface MeshBuffers {
  positions: WebGLBuffer;
  normals: WebGLBuffer;
  triangles: WebGLBuffer;
}

const FLOAT_BYTES = 4;

/** Draws with one WebGL 2 context. It keeps the buffers of the last frame's meshes, which the next often reuses. */
export class WebGlRasteriser {
  private readonly programs = new Map<ShaderPair, WebGLProgram>();
  private readonly meshes = new Map<ShadedMesh, MeshBuffers>();

  constructor(readonly gl: WebGL2RenderingContext) {
    for (const shaders of [SPHERE_SHADERS, MESH_SHADERS, LINE_SHADERS]) this.programs.set(shaders, link(gl, shaders));
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.enable(gl.CULL_FACE);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.enableVertexAttribArray(0);
    gl.enableVertexAttribArray(1);
  }

  /** Whether the shaders compiled and linked. */
  async isLinked(): Promise<boolean> {
    await this.finish();
    return [...this.programs.values()].every((program) => this.gl.getProgramParameter(program, this.gl.LINK_STATUS));
  }

  /** Polls a fence until the GPU is idle. Any other query while it is busy would block the main thread. */
  async finish(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && !gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED) await nextTask();
    gl.deleteSync(fence);
  }

  *draw(drawList: DrawList, size: CanvasSize): Coroutine<void> {
    const { gl } = this;
    this.resize(size.width, size.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    this.deleteBuffersExcept(new Set(drawList.drawables.map((drawable) => drawable.mesh)));
    yield* this.drawMeshes(drawList, this.useProgram(MESH_SHADERS, drawList, size));

    this.useProgram(SPHERE_SHADERS, drawList, size);
    const spheres = drawList.drawables.filter((drawable) => !drawable.mesh);
    this.drawQuads(
      new Float32Array(spheres.flatMap((sphere) => [...sphere.centre, sphere.radius, ...sphere.colour])),
      4,
    );

    const locate = this.useProgram(LINE_SHADERS, drawList, size);
    gl.depthMask(false);
    for (const { segments, width, opacity } of drawList.lines) {
      gl.uniform1f(locate('halfWidth'), (width * size.pixelRatio) / 2);
      gl.uniform4f(locate('ink'), ...drawList.ink, opacity);
      this.drawQuads(segments, 3);
    }
    gl.depthMask(true);
  }

  /** Frees all but the context and its programs. */
  release(): void {
    this.deleteBuffersExcept(new Set());
    this.resize(1, 1);
  }

  private resize(width: number, height: number): void {
    const { canvas } = this.gl;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.gl.viewport(0, 0, width, height);
  }

  private useProgram(shaders: ShaderPair, { clipZ }: DrawList, { width, height }: CanvasSize): UniformLocator {
    const { gl } = this;
    const program = this.programs.get(shaders)!;
    const locate: UniformLocator = (uniform) => gl.getUniformLocation(program, uniform);
    gl.useProgram(program);
    gl.uniform2f(locate('halfSize'), width / 2, height / 2);
    gl.uniform1f(locate('scale'), pixelsPerUnit(width, height));
    gl.uniform1f(locate('clipZ'), clipZ);
    return locate;
  }

  private *drawMeshes({ drawables, rotation, clipZ }: DrawList, locate: UniformLocator): Coroutine<void> {
    const { gl } = this;
    gl.uniformMatrix3fv(locate('rotation'), true, rotation);
    for (const { mesh, centre, radius, colour } of drawables) {
      if (!mesh) continue;
      const buffers = this.buffersOf(mesh);
      [buffers.positions, buffers.normals].forEach((buffer, attribute) => {
        gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
        gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 0, 0);
        gl.vertexAttribDivisor(attribute, 0);
      });
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers.triangles);
      gl.uniform4f(locate('sphere'), ...centre, radius);
      gl.uniform3f(locate('colour'), ...colour);
      if (centre[2] + radius > clipZ) this.drawFaces(mesh, 'back');
      this.drawFaces(mesh, 'front');
      yield;
    }
  }

  private drawFaces(mesh: ShadedMesh, side: 'front' | 'back'): void {
    const { gl } = this;
    gl.cullFace(side === 'back' ? gl.FRONT : gl.BACK);
    gl.polygonOffset(0, side === 'back' ? CAP_OFFSET : 0);
    gl.drawElements(gl.TRIANGLES, mesh.triangles.length, gl.UNSIGNED_INT, 0);
  }

  /** One quad for each instance, which has `firstSize` numbers for attribute 0 and then three for attribute 1. */
  private drawQuads(instances: Float32Array, firstSize: number): void {
    const { gl } = this;
    if (instances.length === 0) return;
    const buffer = upload(gl, gl.ARRAY_BUFFER, instances);
    const instanceSize = firstSize + 3;
    gl.vertexAttribPointer(0, firstSize, gl.FLOAT, false, instanceSize * FLOAT_BYTES, 0);
    gl.vertexAttribPointer(1, 3, gl.FLOAT, false, instanceSize * FLOAT_BYTES, firstSize * FLOAT_BYTES);
    gl.vertexAttribDivisor(0, 1);
    gl.vertexAttribDivisor(1, 1);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, instances.length / instanceSize);
    gl.deleteBuffer(buffer);
  }

  private buffersOf(mesh: ShadedMesh): MeshBuffers {
    const { gl } = this;
    const buffers = this.meshes.get(mesh) ?? {
      positions: upload(gl, gl.ARRAY_BUFFER, mesh.positions),
      normals: upload(gl, gl.ARRAY_BUFFER, mesh.normals),
      triangles: upload(gl, gl.ELEMENT_ARRAY_BUFFER, mesh.triangles),
    };
    this.meshes.set(mesh, buffers);
    return buffers;
  }

  private deleteBuffersExcept(inUse: Set<ShadedMesh | undefined>): void {
    for (const [mesh, buffers] of this.meshes) {
      if (inUse.has(mesh)) continue;
      for (const buffer of Object.values(buffers)) this.gl.deleteBuffer(buffer);
      this.meshes.delete(mesh);
    }
  }
}

function link(gl: WebGL2RenderingContext, { vertex, fragment }: ShaderPair): WebGLProgram {
  const program = gl.createProgram();
  const attach = (type: GLenum, source: string): void => {
    const shader = gl.createShader(type);
    if (!shader) return;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  };
  attach(gl.VERTEX_SHADER, vertex);
  attach(gl.FRAGMENT_SHADER, fragment);
  gl.linkProgram(program);
  return program;
}

function upload(gl: WebGL2RenderingContext, target: GLenum, data: ArrayBufferView): WebGLBuffer {
  const buffer = gl.createBuffer();
  gl.bindBuffer(target, buffer);
  gl.bufferData(target, data, gl.STATIC_DRAW);
  return buffer;
}
