/** How a model is looked at. Angles are in radians, and the model's z axis is up. */
export interface Pose {
  yaw: number;
  pitch: number;
  /** From 0 to 1: how far the cells are pulled apart. */
  explode: number;
  /** From 0 to 1: how much of the nearer half is cut away. */
  cut: number;
}

export const HOME_POSE: Readonly<Pose> = { yaw: 0.62, pitch: 0.42, explode: 0, cut: 0 };

export function withinLimits({ yaw, pitch, explode, cut }: Pose): Pose {
  return { yaw, pitch: clamp(pitch, -Math.PI / 2, Math.PI / 2), explode: clamp(explode, 0, 1), cut: clamp(cut, 0, 1) };
}

/** Row by row: the directions that the viewer sees as right, up and near. */
export function rotationOf({ yaw, pitch }: Pose): number[] {
  const { sin, cos } = Math;
  const right = [cos(yaw), sin(yaw), 0];
  const up = [-sin(yaw) * sin(pitch), cos(yaw) * sin(pitch), cos(pitch)];
  const near = [sin(yaw) * cos(pitch), -cos(yaw) * cos(pitch), sin(pitch)];
  return [...right, ...up, ...near];
}

/** What is no number counts as 0. */
function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(Number(value) || 0, least), most);
}
