export const EVENTS_PATH = '/slack/events';
export const INSTALL_PATH = '/slack/install';
export const REDIRECT_PATH = '/slack/oauth_redirect';

/** Answers go through response URLs, which need no scope. `users:read` gives names, and tells bots from people. */
export const BOT_SCOPES = ['commands', 'users:read'] as const;
/** Only for the digest and time-outs. An install without them works by replies. */
export const POSTING_SCOPES = ['chat:write', 'chat:write.public'] as const;
export const HOME_EVENT = 'app_home_opened';
export const REMOVAL_EVENTS = ['app_uninstalled', 'tokens_revoked'] as const;

export interface ManifestOptions {
  readonly command: string;
  /** Where Slack reaches the HTTP listener. Without it, the app uses Socket Mode. */
  readonly publicUrl?: string;
  /** For installs into many workspaces. Needs `publicUrl`. */
  readonly oauth?: boolean;
}

export function slackManifest({ command, publicUrl, oauth = false }: ManifestOptions): object {
  if (oauth && !publicUrl) throw new Error('Installing into many workspaces needs a public URL.');
  const base = publicUrl?.replace(/\/+$/, '');
  const events = base && `${base}${EVENTS_PATH}`;
  return {
    display_information: {
      name: 'Boxhunt',
      description: 'Find the hidden balls, paying as little as you can',
      background_color: '#26335c',
    },
    features: {
      app_home: { home_tab_enabled: true, messages_tab_enabled: false },
      bot_user: { display_name: 'Boxhunt', always_online: true },
      slash_commands: [
        {
          command,
          description: 'Play Boxhunt',
          usage_hint: 'play',
          should_escape: true,
          ...(events && { url: events }),
        },
      ],
    },
    oauth_config: {
      scopes: { bot: [...BOT_SCOPES, ...POSTING_SCOPES] },
      ...(oauth && { redirect_urls: [`${base}${REDIRECT_PATH}`] }),
    },
    settings: {
      event_subscriptions: { bot_events: [HOME_EVENT, ...REMOVAL_EVENTS], ...(events && { request_url: events }) },
      interactivity: { is_enabled: true, ...(events && { request_url: events }) },
      socket_mode_enabled: !events,
      org_deploy_enabled: oauth,
      token_rotation_enabled: false,
    },
  };
}

/** Opens Slack's "create an app" page with the manifest filled in. */
export function slackCreateAppLink(manifest: object): string {
  return `https://api.slack.com/apps?new_app=1&manifest_json=${encodeURIComponent(JSON.stringify(manifest))}`;
}
