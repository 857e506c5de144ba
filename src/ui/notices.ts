import type { CommandLine } from '../common/command-line.js';
import { type Card, card, type Line, text } from './card.js';

export function refusalCard(cause: string, example?: CommandLine): Card {
  return card('That didn’t work', [text(cause, example && ['Try: ', { command: example }])], 'warning');
}

export function channelList(channels: readonly string[]): Line {
  return channels.flatMap((channel, at) => [...(at > 0 ? [', '] : []), { channel }]);
}

export function wrongChannelCard(channels: readonly string[]): Card {
  return card('Not in this channel', [text(['Boxhunt is played in ', ...channelList(channels), '.'])], 'warning');
}

export function failureCard(isOutage: boolean): Card {
  const cause = isOutage ? 'Boxhunt can’t reach its database right now.' : 'Something went wrong on our side.';
  return card('Please try again', [text(`${cause} Your games are safe: try again in a moment.`)], 'warning');
}
