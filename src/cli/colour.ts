/** Picocolors' own guess would colour pipes and files too, on Windows and wherever CI is set. */
export function wantsColour(
  { isTTY }: { readonly isTTY?: boolean } = process.stdout,
  { NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv = process.env,
): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTTY === true && TERM !== 'dumb';
}
