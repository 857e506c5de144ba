// Buttons outlive releases: an action's name and fields never change their meaning.
const ACTIONS = [
  'run',
  'open',
  'hint',
  'resign',
  'again',
  'review',
  'share',
  'standings',
  'place',
  'hideagain',
  'accept',
  'decline',
  'side',
  'duelplace',
  'duelopen',
  'duelresign',
  'rematch',
  'forget',
] as const;

export type ButtonAction = (typeof ACTIONS)[number];

export function isButtonAction(word: string): word is ButtonAction {
  return ACTIONS.some((action) => action === word);
}

export function makeButtonId(action: ButtonAction, ...fields: readonly (string | number)[]): string {
  return [action, ...fields].join('|');
}

export function parseButtonId(id: string): { action: string; fields: string[] } {
  const [action, ...fields] = id.split('|');
  return { action, fields };
}
