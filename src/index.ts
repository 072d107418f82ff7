// Registers every tag.
export { CheegerCluster } from './components/cheeger-cluster/index.js';
export { CheegerSet } from './components/cheeger-set/index.js';
export { CirclePacking } from './components/circle-packing/index.js';
export { EqualAreaPartition } from './components/equal-area-partition/index.js';
export { SpherePacking } from './components/sphere-packing/index.js';

export { CheegerChangeEvent, type ChangedSettings } from './components/events/change.js';
export { CheegerErrorEvent } from './components/events/error.js';
export { CheegerProgressEvent } from './components/events/progress.js';
export { CheegerResultEvent } from './components/events/result.js';
export { CheegerStartEvent } from './components/events/start.js';

export { configure, type RuntimeOptions } from './runtime/index.js';
export { CheegerError, type CheegerErrorCode } from './solver/core/errors.js';

export type { Status } from './components/base/run/solve-controller.js';
export type { Settings } from './components/base/settings.js';
export type { FileType } from './export/file-type.js';
export type { Cell, Domain, DomainInput, FieldPicture, Progress, Result } from './solver/core/types.js';
