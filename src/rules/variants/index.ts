import { look } from './look.js';
import { payoff } from './payoff.js';

/** A board's options, by name. They change the rules, and stand in a seal, in this order: add new ones last. */
export const VARIANTS = { look, payoff };
