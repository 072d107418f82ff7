import { LIGHT_GLSL, SECTION_LIGHT } from '../light.js';
import { LIFT } from '../picture.js';

export interface ShaderPair {
  vertex: string;
  fragment: string;
}

/** The depth buffer starts at the cut, so that the near plane does the cutting, and is this deep. */
const DEPTH_RANGE = 4;

const PRELUDE = `#version 300 es
precision highp float;
uniform vec2 halfSize;
uniform float scale, cutAt;
float depthOf(float z) { return (cutAt - z) / float(${DEPTH_RANGE}); }
vec2 clipOf(vec2 place) { return place * scale / halfSize; }
vec2 quadCorner(int vertex) { return 2. * vec2(vertex & 1, vertex >> 1) - 1.; }
${LIGHT_GLSL}
`;

/** Each ball is a square, in which every pixel finds its own point of the sphere. */
export const BALL: ShaderPair = {
  vertex: `${PRELUDE}
layout(location = 0) in vec4 centreAndRadius;
layout(location = 1) in vec3 ownColour;
flat out vec4 ball;
flat out vec3 colour;
out vec2 offset;
void main() {
  ball = centreAndRadius;
  colour = ownColour;
  offset = quadCorner(gl_VertexID) * (ball.w + 1. / scale);
  gl_Position = vec4(clipOf(ball.xy + offset), 0, 1);
}`,
  fragment: `${PRELUDE}
flat in vec4 ball;
flat in vec3 colour;
in vec2 offset;
out vec4 pixel;
void main() {
  float opacity = clamp((ball.w - length(offset)) * scale + .5, 0., 1.);
  if (opacity == 0.) discard;
  float height = sqrt(max(0., ball.w * ball.w - dot(offset, offset)));
  float light = lightOn(normalize(vec3(offset, height)));
  pixel = opacity * vec4(lit(colour, light), 1);
  gl_FragDepth = depthOf(ball.z + height);
}`,
};

/** A skin's inside is seen only through the cut, so painting it flat shows the section. */
export const SKIN: ShaderPair = {
  vertex: `${PRELUDE}
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 ownNormal;
uniform mat3 rotation;
uniform vec4 ball;
centroid out vec3 normal;
void main() {
  vec3 place = ball.xyz + ball.w * (rotation * position);
  normal = rotation * ownNormal;
  gl_Position = vec4(clipOf(place.xy), 2. * depthOf(place.z) - 1., 1);
}`,
  fragment: `${PRELUDE}
uniform vec3 colour;
centroid in vec3 normal;
out vec4 pixel;
void main() {
  pixel = vec4(lit(colour, gl_FrontFacing ? lightOn(normalize(normal)) : ${SECTION_LIGHT}), 1);
}`,
};

/** The lift of a section, in steps of a 24-bit depth buffer. */
export const SECTION_OFFSET = (-LIFT / DEPTH_RANGE) * 2 ** 24;

/** Each line is a strip with a soft border: WebGL's own lines are one device pixel wide. */
export const LINE: ShaderPair = {
  vertex: `${PRELUDE}
layout(location = 0) in vec3 start;
layout(location = 1) in vec3 end;
uniform float halfWidth;
out float across, z;
void main() {
  vec2 corner = quadCorner(gl_VertexID);
  vec2 along = normalize(end.xy - start.xy + 1e-9);
  vec3 place = corner.x < 0. ? start : end;
  across = corner.y * (halfWidth + 1.);
  z = place.z + ${LIFT};
  gl_Position = vec4(clipOf(place.xy + vec2(-along.y, along.x) * across / scale), 0, 1);
}`,
  fragment: `${PRELUDE}
uniform float halfWidth;
uniform vec4 ink;
in float across, z;
out vec4 pixel;
void main() {
  pixel = ink.a * clamp(halfWidth + .5 - abs(across), 0., 1.) * vec4(ink.rgb, 1);
  gl_FragDepth = max(0., depthOf(z));
}`,
};
