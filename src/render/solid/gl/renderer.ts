import { nextTask, type Coroutine } from '../../../solver/core/scheduler.js';
import { scaleOn, type Picture } from '../picture.js';
import type { Skin } from '../skin.js';
import type { Size } from '../target.js';
import { BALL, LINE, SECTION_OFFSET, SKIN, type ShaderPair } from './shaders.js';

type Locator = (uniform: string) => WebGLUniformLocation | null;

interface SkinBuffers {
  positions: WebGLBuffer;
  normals: WebGLBuffer;
  triangles: WebGLBuffer;
}

const FLOAT_BYTES = 4;

/** Draws pictures with one WebGL 2 context. It keeps the skins of the last picture, since the next often has the same. */
export class WebGlRasteriser {
  private readonly programs = new Map<ShaderPair, WebGLProgram>();
  private readonly skins = new Map<Skin, SkinBuffers>();

  constructor(readonly gl: WebGL2RenderingContext) {
    for (const shaders of [BALL, SKIN, LINE]) this.programs.set(shaders, link(gl, shaders));
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.LEQUAL);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.enable(gl.CULL_FACE);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.enableVertexAttribArray(0);
    gl.enableVertexAttribArray(1);
  }

  /** Whether the device took the shaders. */
  async works(): Promise<boolean> {
    await this.settled();
    return [...this.programs.values()].every((program) => this.gl.getProgramParameter(program, this.gl.LINK_STATUS));
  }

  /** Waits for the device without blocking the page, as asking it anything while it is busy would. */
  async settled(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && !gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED) await nextTask();
    gl.deleteSync(fence);
  }

  *draw(picture: Picture, size: Size): Coroutine<void> {
    const { gl } = this;
    this.resize(size.width, size.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    this.keepOnly(new Set(picture.bodies.map((body) => body.skin)));
    yield* this.drawSkins(picture, this.use(SKIN, picture, size));

    this.use(BALL, picture, size);
    const balls = picture.bodies.filter((body) => !body.skin);
    this.drawSquares(new Float32Array(balls.flatMap((ball) => [...ball.centre, ball.radius, ...ball.colour])), 4);

    const locate = this.use(LINE, picture, size);
    gl.depthMask(false);
    for (const { ends, width, opacity } of picture.lines) {
      gl.uniform1f(locate('halfWidth'), (width * size.pixelRatio) / 2);
      gl.uniform4f(locate('ink'), ...picture.ink, opacity);
      this.drawSquares(ends, 3);
    }
    gl.depthMask(true);
  }

  /** Frees all but the context and its programs. */
  release(): void {
    this.keepOnly(new Set());
    this.resize(1, 1);
  }

  private resize(width: number, height: number): void {
    const { canvas } = this.gl;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.gl.viewport(0, 0, width, height);
  }

  private use(shaders: ShaderPair, { cutAt }: Picture, { width, height }: Size): Locator {
    const { gl } = this;
    const program = this.programs.get(shaders)!;
    const locate: Locator = (uniform) => gl.getUniformLocation(program, uniform);
    gl.useProgram(program);
    gl.uniform2f(locate('halfSize'), width / 2, height / 2);
    gl.uniform1f(locate('scale'), scaleOn(width, height));
    gl.uniform1f(locate('cutAt'), cutAt);
    return locate;
  }

  private *drawSkins({ bodies, rotation, cutAt }: Picture, locate: Locator): Coroutine<void> {
    const { gl } = this;
    gl.uniformMatrix3fv(locate('rotation'), true, rotation);
    for (const { skin, centre, radius, colour } of bodies) {
      if (!skin) continue;
      const buffers = this.buffersOf(skin);
      [buffers.positions, buffers.normals].forEach((buffer, attribute) => {
        gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
        gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 0, 0);
        gl.vertexAttribDivisor(attribute, 0);
      });
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers.triangles);
      gl.uniform4f(locate('ball'), ...centre, radius);
      gl.uniform3f(locate('colour'), ...colour);
      if (centre[2] + radius > cutAt) this.drawSide(skin, 'inside');
      this.drawSide(skin, 'outside');
      yield;
    }
  }

  private drawSide(skin: Skin, side: 'inside' | 'outside'): void {
    const { gl } = this;
    gl.cullFace(side === 'inside' ? gl.FRONT : gl.BACK);
    gl.polygonOffset(0, side === 'inside' ? SECTION_OFFSET : 0);
    gl.drawElements(gl.TRIANGLES, skin.triangles.length, gl.UNSIGNED_INT, 0);
  }

  /** One square for each record, which has `firstSize` numbers for attribute 0, then three for attribute 1. */
  private drawSquares(records: Float32Array, firstSize: number): void {
    const { gl } = this;
    if (records.length === 0) return;
    const buffer = upload(gl, gl.ARRAY_BUFFER, records);
    const recordSize = firstSize + 3;
    gl.vertexAttribPointer(0, firstSize, gl.FLOAT, false, recordSize * FLOAT_BYTES, 0);
    gl.vertexAttribPointer(1, 3, gl.FLOAT, false, recordSize * FLOAT_BYTES, firstSize * FLOAT_BYTES);
    gl.vertexAttribDivisor(0, 1);
    gl.vertexAttribDivisor(1, 1);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, records.length / recordSize);
    gl.deleteBuffer(buffer);
  }

  private buffersOf(skin: Skin): SkinBuffers {
    const { gl } = this;
    const buffers = this.skins.get(skin) ?? {
      positions: upload(gl, gl.ARRAY_BUFFER, skin.positions),
      normals: upload(gl, gl.ARRAY_BUFFER, skin.normals),
      triangles: upload(gl, gl.ELEMENT_ARRAY_BUFFER, skin.triangles),
    };
    this.skins.set(skin, buffers);
    return buffers;
  }

  private keepOnly(wanted: Set<Skin | undefined>): void {
    for (const [skin, buffers] of this.skins) {
      if (wanted.has(skin)) continue;
      for (const buffer of Object.values(buffers)) this.gl.deleteBuffer(buffer);
      this.skins.delete(skin);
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

function upload(gl: WebGL2RenderingContext, kind: GLenum, data: ArrayBufferView): WebGLBuffer {
  const buffer = gl.createBuffer();
  gl.bindBuffer(kind, buffer);
  gl.bufferData(kind, data, gl.STATIC_DRAW);
  return buffer;
}
