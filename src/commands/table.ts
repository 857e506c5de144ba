import { accept } from './accept.js';
import type { Command } from './command.js';
import { daily } from './daily.js';
import { decline } from './decline.js';
import { duel } from './duel.js';
import { forget } from './forget.js';
import { help } from './help.js';
import { hide } from './hide.js';
import { hint } from './hint.js';
import { leaderboard } from './leaderboard.js';
import { open } from './open.js';
import { place } from './place.js';
import { ranked } from './ranked.js';
import { rematch } from './rematch.js';
import { resign } from './resign.js';
import { resume } from './resume.js';
import { review } from './review.js';
import { share } from './share.js';
import { start } from './start.js';
import { stats } from './stats.js';
import { strategy } from './strategy.js';
import { value } from './value.js';

/** Drives dispatch, help and registration. Discord allows 25. */
export const COMMANDS: readonly Command[] = [
  start,
  open,
  resume,
  resign,
  hint,
  review,
  ranked,
  daily,
  share,
  hide,
  place,
  duel,
  accept,
  decline,
  rematch,
  leaderboard,
  stats,
  value,
  strategy,
  help,
  forget,
];
