import type { Feature } from '../../engine/feature.js';
import { hint } from './hint.js';
import { review } from './review.js';

export const coaching: Feature = { commands: [hint, review] };
