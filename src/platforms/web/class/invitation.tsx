import { encode } from 'uqr';
import { isLoopback } from '../../../config/listening.js';
import { addressesInstead, isInContainer, originForOthers } from '../origin.js';
import type { Visit } from '../site.js';
import type { Html } from '../views/layout.js';
import { studentPath } from './codes.js';

/** The margin that the standard asks for, in squares. */
const QUIET_ZONE = 4;

export function ReachWarning({ visit }: { visit: Visit }): Html | null {
  const isLocal = isLoopback(new URL(originForOthers(visit)).hostname);
  if (isInContainer() && !isLoopback(visit.var.site.settings.host) && (isLocal || addressesInstead(visit).length > 0)) {
    return (
      <p class="notice">
        {isLocal ? 'Only this computer can open the link.' : 'Phones may not reach this link.'} Boxhunt is in a
        container, so set <code>WEB_PUBLIC_URL</code> to the address that phones should open.
      </p>
    );
  }
  if (!isLocal) return null;
  return (
    <p class="notice">
      Only this computer can open the link. For phones on your network, start Boxhunt with <code>--host 0.0.0.0</code>.
      On a server, set <code>WEB_PUBLIC_URL</code>.
    </p>
  );
}

function QrCode({ link }: { link: string }): Html {
  const { size, data } = encode(link, { ecc: 'M', border: QUIET_ZONE });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      class="qr"
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      shape-rendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join('')} fill="#000" />
    </svg>
  );
}

export function Invitation({ visit, code }: { visit: Visit; code: string }): Html {
  const origin = originForOthers(visit);
  const link = origin + studentPath(code);
  const others = addressesInstead(visit).filter((address) => address !== new URL(origin).hostname);
  return (
    <div class="invitation">
      <QrCode link={link} />
      <a class="short-link" href={link}>
        {origin.replace(/^https?:\/\//, '')}
        <wbr />
        <span>
          /c/<strong>{code}</strong>
        </span>
      </a>
      {others.length > 0 && (
        <p class="note">
          If phones can’t open it, try{' '}
          {others.map((address, at) => [at > 0 && ' or ', <a href={`?address=${address}`}>{address}</a>])}.
        </p>
      )}
    </div>
  );
}
