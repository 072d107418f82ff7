/** An orbit camera, with the model's z axis up, and the settings of the exploded view and the cutaway. */
export interface Camera {
  /** In radians. */
  yaw: number;
  pitch: number;
  /** From 0 to 1: how far the cells are moved apart. */
  explode: number;
  /** From 0 to 1: how much of the nearer half is clipped. */
  cut: number;
}

export const DEFAULT_CAMERA: Readonly<Camera> = { yaw: 0.62, pitch: 0.42, explode: 0, cut: 0 };

export function clampCamera({ yaw, pitch, explode, cut }: Camera): Camera {
  return { yaw, pitch: clamp(pitch, -Math.PI / 2, Math.PI / 2), explode: clamp(explode, 0, 1), cut: clamp(cut, 0, 1) };
}

/** The rotation from model space to view space, as a row-major 3 × 3 matrix. */
export function viewMatrix({ yaw, pitch }: Camera): number[] {
  const { sin, cos } = Math;
  const right = [cos(yaw), sin(yaw), 0];
  const up = [-sin(yaw) * sin(pitch), cos(yaw) * sin(pitch), cos(pitch)];
  const toViewer = [sin(yaw) * cos(pitch), -cos(yaw) * cos(pitch), sin(pitch)];
  return [...right, ...up, ...toViewer];
}

/** The value may come from an attribute, so anything that is not a number counts as 0. */
function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(Number(value) || 0, min), max);
}
