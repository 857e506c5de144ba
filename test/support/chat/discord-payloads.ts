import type { Action } from './bot-action.js';
import type { Player } from './bot-chat.js';

export const APPLICATION_ID = '900000000000000001';

const EVERYONE = (1n << 11n) | (1n << 49n);
const USE_EXTERNAL_APPS = 1n << 50n;
const MANAGE_SERVER = 1n << 5n;
const VIEW_AND_SEND = (1n << 10n) | (1n << 11n);
const OPTION = { string: 3, integer: 4, user: 6 };

/** With N shards, server number `space` is on shard `space % N`. */
export const guildId = (space: number) => String(BigInt(720_720_000_000 + space) << 22n);

export const channelId = (space: number, channel = 0) => String(BigInt(guildId(space)) + BigInt(channel));
export const spaceOfChannel = (id: string) => Number(BigInt(id) >> 22n) - 720_720_000_000;

const account = ({ id, name, options }: Player) => ({
  id,
  username: `user${id.slice(-4)}`,
  global_name: name,
  ...(options.isBot && { bot: true }),
});

/** Fills in options as a player would: `k:2` by name, other words in order, and the rest into `game`. */
function filledOptions(line: string, specs) {
  const values = new Map();
  const takesText = specs.find(({ name }) => name === 'game');
  const loose: string[] = [];
  for (const word of line.split(' ').filter(Boolean)) {
    const [, name, value] = (takesText ? /^(\w+):(.+)$/ : /^(\w+)[:=](.+)$/).exec(word) ?? [];
    const [, user] = /^<@(\d+)>$/.exec(word) ?? [];
    const free = specs.filter((spec) => !values.has(spec));
    const spec =
      free.find((each) => (user ? each.type === OPTION.user : each.name === name)) ??
      (takesText ? undefined : free.find((each) => each.type !== OPTION.user));
    if (spec) values.set(spec, spec.name === name ? value : (user ?? word));
    else loose.push(word);
  }
  if (loose.length > 0 && !takesText) throw new Error(`Discord's client has no option for "${loose.join(' ')}"`);
  if (loose.length > 0) values.set(takesText, loose.join(' '));
  const missing = specs.find((spec) => spec.required && !values.has(spec));
  if (missing) throw new Error(`Discord's client insists on the option "${missing.name}"`);
  return [...values].map(([{ name, type, choices }, value]) => {
    const fits =
      choices?.some((choice) => `${choice.value}` === value) ?? (type !== OPTION.integer || /^-?\d+$/.test(value));
    if (!fits) throw new Error(`Discord's client refuses "${value}" for "${name}"`);
    return { name, type, value: type === OPTION.integer ? Number(value) : value };
  });
}

function commandData(text: string, [command], people: Map<string, Player>) {
  const [name, ...rest] = text.split(' ');
  const subcommand = command?.options.find((each) => each.name === name);
  if (!subcommand) throw new Error(`Discord's client knows no subcommand "${name}"`);
  const mentioned = [...people.values()].filter(({ mention }) => text.includes(mention));
  return {
    id: command.id,
    name: command.name,
    type: 1,
    options: [{ type: 1, name, options: filledOptions(rest.join(' '), subcommand.options ?? []) }],
    ...(mentioned.length > 0 && { resolved: { users: Object.fromEntries(mentioned.map((p) => [p.id, account(p)])) } }),
  };
}

/** Discord numbers the components that came without an id. */
function clickedMessage({ id, onlyFor, raw }) {
  return { id, flags: onlyFor ? 64 : 0, components: raw?.components?.map((container) => ({ id: 1, ...container })) };
}

export function interactionPayload({ id, player, input }: Action, commands, people: Map<string, Player>) {
  const channel = player.options.direct ? `7${player.id.slice(1)}` : channelId(player.space, player.options.channel);
  const { ownApp, direct, adminOf } = player.options;
  const rights =
    EVERYONE | (adminOf === player.space ? MANAGE_SERVER : 0n) | (ownApp === 'shown' ? USE_EXTERNAL_APPS : 0n);
  const thread = player.options.inThread && { id: channelId(player.space, 999), type: 11, parent_id: channel };
  return {
    id,
    application_id: APPLICATION_ID,
    token: `interaction-secret-${id}`,
    version: 1,
    locale: player.options.locale ?? 'en-GB',
    channel_id: thread ? thread.id : channel,
    channel: thread || { id: channel, type: direct ? 1 : ownApp === 'group' ? 3 : 0 },
    authorizing_integration_owners: ownApp ? { 1: player.id } : { 0: direct ? '0' : guildId(player.space) },
    app_permissions: player.chat.closedChannels.has(channel) ? '0' : `${VIEW_AND_SEND}`,
    ...(direct || ownApp === 'group'
      ? { context: direct ? 1 : 2, user: account(player) }
      : {
          context: 0,
          guild_id: guildId(player.space),
          member: {
            user: account(player),
            nick: null,
            roles: [],
            permissions: `${rights}`,
          },
        }),
    ...('text' in input
      ? { type: 2, data: commandData(input.text, commands, people) }
      : { type: 3, data: { component_type: 2, custom_id: input.button.id }, message: clickedMessage(input.message) }),
  };
}
