import { DEPTH_BIAS } from '../draw-list.js';
import { CAP_INTENSITY, LIGHTING_GLSL } from '../lighting.js';

export interface ShaderPair {
  vertex: string;
  fragment: string;
}

/** The distance between the near and far planes. The near plane is the clipping plane, so WebGL does the cutaway. */
const DEPTH_RANGE = 4;

const PRELUDE = `#version 300 es
precision highp float;
uniform vec2 halfSize;
uniform float scale, clipZ;
float depthOf(float z) { return (clipZ - z) / float(${DEPTH_RANGE}); }
vec2 toClipSpace(vec2 point) { return point * scale / halfSize; }
vec2 quadCorner(int vertex) { return 2. * vec2(vertex & 1, vertex >> 1) - 1.; }
${LIGHTING_GLSL}
`;

/** Sphere impostors: each sphere is an instanced quad, on which the fragment shader computes the normal and depth. */
export const SPHERE_SHADERS: ShaderPair = {
  vertex: `${PRELUDE}
layout(location = 0) in vec4 centreAndRadius;
layout(location = 1) in vec3 instanceColour;
flat out vec4 sphere;
flat out vec3 colour;
out vec2 offset;
void main() {
  sphere = centreAndRadius;
  colour = instanceColour;
  offset = quadCorner(gl_VertexID) * (sphere.w + 1. / scale);
  gl_Position = vec4(toClipSpace(sphere.xy + offset), 0, 1);
}`,
  fragment: `${PRELUDE}
flat in vec4 sphere;
flat in vec3 colour;
in vec2 offset;
out vec4 fragColour;
void main() {
  float opacity = clamp((sphere.w - length(offset)) * scale + .5, 0., 1.);
  if (opacity == 0.) discard;
  float height = sqrt(max(0., sphere.w * sphere.w - dot(offset, offset)));
  float intensity = intensityAt(normalize(vec3(offset, height)));
  fragColour = opacity * vec4(shade(colour, intensity), 1);
  gl_FragDepth = depthOf(sphere.z + height);
}`,
};

/** A back face is visible only where the clipping plane opens the mesh, so shading it uniformly draws the cap. */
export const MESH_SHADERS: ShaderPair = {
  vertex: `${PRELUDE}
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 vertexNormal;
uniform mat3 rotation;
uniform vec4 sphere;
centroid out vec3 normal;
void main() {
  vec3 point = sphere.xyz + sphere.w * (rotation * position);
  normal = rotation * vertexNormal;
  gl_Position = vec4(toClipSpace(point.xy), 2. * depthOf(point.z) - 1., 1);
}`,
  fragment: `${PRELUDE}
uniform vec3 colour;
centroid in vec3 normal;
out vec4 fragColour;
void main() {
  fragColour = vec4(shade(colour, gl_FrontFacing ? intensityAt(normalize(normal)) : ${CAP_INTENSITY}), 1);
}`,
};

/** The depth bias of a cap, as a polygon offset: in steps of a 24-bit depth buffer. */
export const CAP_OFFSET = (-DEPTH_BIAS / DEPTH_RANGE) * 2 ** 24;

/** Each segment is an instanced, anti-aliased quad, since WebGL's own lines are only one device pixel wide. */
export const LINE_SHADERS: ShaderPair = {
  vertex: `${PRELUDE}
layout(location = 0) in vec3 start;
layout(location = 1) in vec3 end;
uniform float halfWidth;
out float across, z;
void main() {
  vec2 corner = quadCorner(gl_VertexID);
  vec2 along = normalize(end.xy - start.xy + 1e-9);
  vec3 point = corner.x < 0. ? start : end;
  across = corner.y * (halfWidth + 1.);
  z = point.z + ${DEPTH_BIAS};
  gl_Position = vec4(toClipSpace(point.xy + vec2(-along.y, along.x) * across / scale), 0, 1);
}`,
  fragment: `${PRELUDE}
uniform float halfWidth;
uniform vec4 ink;
in float across, z;
out vec4 fragColour;
void main() {
  fragColour = ink.a * clamp(halfWidth + .5 - abs(across), 0., 1.) * vec4(ink.rgb, 1);
  gl_FragDepth = max(0., depthOf(z));
}`,
};
