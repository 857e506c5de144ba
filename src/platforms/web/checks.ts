import { isLoopback } from '../../config/listening.js';
import type { Check } from '../platform.js';

export function checkWeb(host: string, publicUrl?: string): Check[] {
  const reach = isLoopback(host)
    ? 'Only this machine can open the pages. For others, set HOST=0.0.0.0, or WEB_PUBLIC_URL behind a proxy'
    : 'Open to the network. For links in chat, set WEB_PUBLIC_URL';
  return [{ name: 'Web', ok: true, detail: publicUrl ? `Links lead to ${publicUrl}` : reach }];
}
