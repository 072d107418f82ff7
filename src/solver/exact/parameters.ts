// How far a chord may deviate from a curve, as a fraction of area / perimeter, which is about the radius of the free arcs.

/** For the Cheeger constant. Larger is faster, and gives fewer correct digits. */
export const VALUE_TOLERANCE = 1e-7;

/** For the outline. Larger gives fewer corners, and a measured ratio further above the constant. */
export const OUTLINE_TOLERANCE = 2e-6;
