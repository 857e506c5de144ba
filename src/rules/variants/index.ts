import { budget } from './budget.js';
import { detect } from './detect.js';
import { look } from './look.js';
import { payoff } from './payoff.js';
import { walk } from './walk.js';

/** A board's options, by name. They change the rules, and stand in a seal, in this order: add new ones last. */
export const VARIANTS = { look, payoff, walk, budget, detect };
