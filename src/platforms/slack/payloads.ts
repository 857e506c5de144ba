import { z } from 'zod';
import type { Request } from '../../engine/request.js';
import type { Person } from '../../words/words.js';

const COMMAND_NAME = /^\/[^\s`<>]{1,31}$/;

const id = z.string().regex(/^[!-~]{1,100}$/);
const optionalId = id.or(z.literal('')).nullish();
/** A form sends `true` as text. */
const flag = z
  .unknown()
  .optional()
  .transform((value) => value === true || value === 'true');
const responseUrl = z.url({ protocol: /^https?$/ });

const commandSchema = z.object({
  command: z.string().regex(COMMAND_NAME),
  text: z.string().default(''),
  user_id: id,
  user_name: z.string().optional(),
  channel_id: optionalId.catch(undefined),
  channel_name: z.string().optional().catch(undefined),
  team_id: optionalId,
  enterprise_id: optionalId,
  is_enterprise_install: flag,
  trigger_id: id.optional(),
  response_url: responseUrl,
});

const clickSchema = z.object({
  actions: z.tuple(
    [
      z.object({
        action_id: z.string(),
        value: z.string().optional(),
        action_ts: z.coerce.number().optional().catch(undefined),
      }),
    ],
    z.unknown(),
  ),
  user: z.object({ id, username: z.string().optional(), name: z.string().optional(), team_id: optionalId }),
  team: z.object({ id }).nullish(),
  channel: z.object({ name: z.string() }).optional().catch(undefined),
  enterprise: z.object({ id }).nullish(),
  is_enterprise_install: flag,
  container: z.object({ channel_id: optionalId, message_ts: optionalId, is_ephemeral: flag }).optional(),
  view: z.object({ type: z.string() }).nullish(),
  trigger_id: id.optional(),
  response_url: responseUrl.optional(),
});

const owner = z.object({ team_id: optionalId, enterprise_id: optionalId, is_enterprise_install: flag });

const removalSchema = owner.extend({
  authorizations: z.array(owner).optional(),
  event_time: z.number().optional(),
  event: z.object({
    type: z.enum(['app_uninstalled', 'tokens_revoked']),
    event_ts: z.coerce.number().optional(),
    tokens: z.object({ bot: z.array(z.string()).optional() }).optional(),
  }),
});

const homeSchema = owner.extend({
  authorizations: z.array(owner).optional(),
  event: z.object({ user: id, tab: z.literal('home') }),
});

export interface SlackEvent {
  readonly triggerId?: string;
  /** The organisation's id where the app is installed for all of it, otherwise the workspace's. */
  readonly installationId: string;
  /** The workspace that it was sent in. A click in an organisation's app does not say. */
  readonly workspace?: string;
  /** On Enterprise Grid. */
  readonly organisation?: string;
  readonly channel?: string;
  /** A conversation of two or more people, in which the bot cannot post. */
  readonly isDirect?: boolean;
  /** Named by handle, or else by id: the display name takes a look-up. */
  readonly user: Person;
  /** Absent in the Home tab. */
  readonly responseUrl?: string;
  readonly command?: string;
  readonly action: { readonly text: string } | { readonly buttonId: string };
  readonly clicked?: Request['clicked'];
  readonly messageKey?: string;
  /** A command does not say. */
  readonly sentAt?: number;
}

export interface Removal {
  readonly installationId: string;
  readonly at: Date;
  /** Otherwise only the bot's token was revoked. */
  readonly uninstalled: boolean;
}

export function installationScope(installationId: string): string {
  return `slack:${installationId}`;
}

function installationIdOf(ids: z.infer<typeof owner>): string | undefined {
  return (ids.is_enterprise_install ? ids.enterprise_id : ids.team_id || ids.enterprise_id) || undefined;
}

function isDirect(id?: string | null, name?: string): boolean {
  return Boolean(id?.startsWith('D') || name?.startsWith('mpdm-'));
}

export function parseCommand(raw: unknown): SlackEvent | undefined {
  const body = commandSchema.safeParse(raw).data;
  const installationId = body && installationIdOf(body);
  if (!body || !installationId) return undefined;
  return {
    triggerId: body.trigger_id,
    installationId,
    workspace: body.team_id || undefined,
    organisation: body.enterprise_id || undefined,
    channel: body.channel_id || undefined,
    isDirect: isDirect(body.channel_id, body.channel_name),
    user: { id: body.user_id, name: body.user_name || body.user_id },
    responseUrl: body.response_url,
    command: body.command,
    action: { text: body.text },
  };
}

export function parseClick(raw: unknown): SlackEvent | undefined {
  const body = clickSchema.safeParse(raw).data;
  if (!body || !(body.response_url || body.view?.type === 'home')) return undefined;
  const { user, container, is_enterprise_install } = body;
  const ids = { team_id: body.team?.id ?? user.team_id, enterprise_id: body.enterprise?.id, is_enterprise_install };
  const installationId = installationIdOf(ids);
  if (!installationId) return undefined;
  const [{ action_id, value = '', action_ts }] = body.actions;
  const [command, language = command ? 'en' : undefined] = value.split(' ');
  return {
    triggerId: body.trigger_id,
    installationId,
    workspace: body.team?.id,
    organisation: body.enterprise?.id,
    channel: container?.channel_id || undefined,
    isDirect: isDirect(container?.channel_id, body.channel?.name),
    user: { id: user.id, name: user.username || user.name || user.id },
    responseUrl: body.response_url,
    command: COMMAND_NAME.test(command) ? command : undefined,
    clicked: { isPrivate: container?.is_ephemeral ?? false, language },
    action: { buttonId: action_id },
    sentAt: action_ts && action_ts * 1000,
    messageKey: container?.message_ts ? `${container.channel_id}:${container.message_ts}` : undefined,
  };
}

export const HOME_BUTTON = 'home';

/** As if the button that leads there had been pressed. Undefined for the app's other tabs. */
export function parseHomeVisit(raw: unknown): SlackEvent | undefined {
  const body = homeSchema.safeParse(raw).data;
  const installationId = body && installationIdOf(body.authorizations?.[0] ?? body);
  if (!body || !installationId) return undefined;
  const { user } = body.event;
  return { installationId, user: { id: user, name: user }, action: { buttonId: HOME_BUTTON } };
}

/** Undefined too when only a user's token was revoked. */
export function parseRemoval(raw: unknown): Removal | undefined {
  const body = removalSchema.safeParse(raw).data;
  if (!body) return undefined;
  const { event, event_time } = body;
  const installationId = installationIdOf(body.authorizations?.[0] ?? body);
  const uninstalled = event.type === 'app_uninstalled';
  if (!installationId || !(uninstalled || event.tokens?.bot?.length)) return undefined;
  // `event_time` is rounded down to a second.
  const seconds = event.event_ts ?? (event_time === undefined ? Date.now() / 1000 : event_time + 1);
  const at = new Date(Math.round(seconds * 1000));
  return Number.isNaN(at.getTime()) ? undefined : { installationId, at, uninstalled };
}
