import * as prompts from '@clack/prompts';
import { tidy } from '../../config/env-file.js';
import { fields, type SettingName } from '../../config/setting-fields.js';

/** Ctrl-C, Escape, or the end of the input. */
export class Cancelled extends Error {}

const inputEnded = new Promise<symbol>((resolve) => process.stdin.once('end', () => resolve(Symbol('ended'))));

async function answerTo<Answer>(prompt: Promise<Answer>): Promise<Exclude<Answer, symbol>> {
  const answer = await Promise.race([prompt, inputEnded]);
  if (typeof answer === 'symbol') throw new Cancelled();
  return answer as Exclude<Answer, symbol>;
}

export function choose<Choice extends string>(message: string, labels: Record<Choice, string>): Promise<Choice> {
  const options = Object.entries<string>(labels).map(([value, label]) => ({ value, label }));
  return answerTo(prompts.select({ message, options })) as Promise<Choice>;
}

export function confirm(message: string): Promise<boolean> {
  return answerTo(prompts.confirm({ message, initialValue: false }));
}

/** Hidden as it is typed, and held to the rule that the start applies. Enter alone keeps `current`. */
export async function askSetting(name: SettingName, message: string, current: string | undefined): Promise<string> {
  const meant = (typed: string | undefined): string => tidy(typed ?? '') || (current ?? '');
  const validate = (typed: string | undefined): string | undefined => {
    const problem = fields.shape[name].safeParse(meant(typed)).error?.issues[0];
    return problem && `${name} ${problem.message}`;
  };
  const asked = current ? `${message} (Enter keeps the saved one)` : message;
  return meant(await answerTo(prompts.password({ message: asked, validate, clearOnError: true })));
}

export async function askPublicUrl(message: string): Promise<string> {
  const validate = (typed = ''): string | undefined =>
    /^https:\/\/[^\s?#]+$/i.test(tidy(typed)) && URL.canParse(tidy(typed))
      ? undefined
      : 'Give an address that starts with https://.';
  const url = await answerTo(prompts.text({ message, placeholder: 'https://boxhunt.example.com', validate }));
  return tidy(url).replace(/(\/slack\/events)?\/*$/, '');
}

/** Outside the prompts' frame, so that it can be clicked or copied whole. */
export function showWhole(text: string): void {
  console.log(`\n${text}\n`);
}
