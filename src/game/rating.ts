import { type Estimate, Z_95 } from './margin.js';

export interface Skill {
  readonly mu: number;
  readonly sigma: number;
}

/** OpenSkill's own start. */
export const NEW_SKILL: Skill = { mu: 25, sigma: 25 / 3 };

/** OpenSkill's numbers, put on the scale that players know from chess. */
const START_POINTS = 1500;
const POINTS_PER_MU = 40;

export function ratingOf({ mu, sigma }: Skill): Required<Estimate> {
  return {
    score: Math.round(START_POINTS + POINTS_PER_MU * (mu - NEW_SKILL.mu)),
    margin: Z_95 * POINTS_PER_MU * sigma,
  };
}

/** No `winner` is a draw. */
export async function afterDuel(skills: readonly Skill[], winner: number | undefined): Promise<Skill[]> {
  // Loaded late: it brings 20 MB of modules.
  const { rate } = await import('openskill');
  const rank = skills.map((_, seat) => (winner === undefined || winner === seat ? 1 : 2));
  const teams = skills.map(({ mu, sigma }) => [{ mu, sigma }]);
  return rate(teams, { rank }).map(([{ mu, sigma }]) => ({ mu, sigma }));
}
