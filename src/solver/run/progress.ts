import type { Frame, Job } from '../core/job.js';
import type { Progress } from '../core/types.js';
import { pictureOf } from '../field/picture.js';
import { describeFrame, placePoint } from './describe.js';

export function toProgress(job: Job, frame: Frame): Omit<Progress, 'stage' | 'fraction'> {
  const { cells, ...figures } = describeFrame(job, frame);
  const picture = frame.field && pictureOf(frame.field);
  return {
    ...figures,
    ...(frame.shapes && { cells }),
    ...(picture && {
      field: { ...picture, min: placePoint(job.site, picture.min), max: placePoint(job.site, picture.max) },
    }),
  };
}
