/** A command to show to a player, who may type it on any platform. */
export interface CommandLine {
  readonly name: string;
  /** The option that is typed without its name, as `box` is in `open 2`. */
  readonly subject?: readonly [name: string, value: string];
  readonly options?: Readonly<Record<string, string | number>>;
}

export function optionsForm(options: CommandLine['options'] = {}): string[] {
  return Object.entries(options).map(([option, value]) => `${option}=${value}`);
}

/** `start k=2`, as typed on Slack and in the terminal. */
export function equalsForm({ name, subject, options }: CommandLine): string {
  return [name, ...(subject ? [subject[1]] : []), ...optionsForm(options)].join(' ');
}

type Named = readonly [option: string, value: string | number];

export function namedOptions({ subject, options = {} }: CommandLine): Named[] {
  return [...(subject ? [subject] : []), ...Object.entries(options)];
}

/** `start k:2`, as Discord's client writes options. */
export function colonForm(command: CommandLine): string {
  return [command.name, ...namedOptions(command).map(([option, value]) => `${option}:${value}`)].join(' ');
}

/** `k=2&costs=10,9`, as in a web address. */
export function queryForm(named: readonly Named[]): string {
  return named.map(([option, value]) => `${option}=${encodeURIComponent(value).replaceAll('%2C', ',')}`).join('&');
}
