import { encode } from 'uqr';
import { isLoopback } from '../../config/listening.js';
import { listed, t } from '../../words/words.js';
import { studentPath } from '../addresses.js';
import { addressesInstead, isInContainer, originForOthers } from '../origin.js';
import type { Visit } from '../site.js';
import { type Html, shown, useText } from '../views/words.js';

/** The margin that the standard asks for, in squares. */
const QUIET_ZONE = 4;

export function ReachWarning({ visit }: { visit: Visit }): Html | null {
  const isLocal = isLoopback(new URL(originForOthers(visit)).hostname);
  const isShutIn =
    isInContainer() && !isLoopback(visit.var.site.settings.host) && (isLocal || addressesInstead(visit).length > 0);
  const warning = isShutIn ? t('class.in-container', { isLocal }) : t('class.only-local');
  return isShutIn || isLocal ? <p class="notice">{shown(warning)}</p> : null;
}

function QrCode({ link }: { link: string }): Html {
  const { size, data } = encode(link, { ecc: 'M', border: QUIET_ZONE });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      class="qr"
      role="img"
      aria-label={useText(t('class.qr'))}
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
          {shown(
            t('class.other-addresses', {
              addresses: listed(
                others.map((label) => ({ link: `?address=${label}`, label })),
                'or',
              ),
            }),
          )}
        </p>
      )}
    </div>
  );
}
