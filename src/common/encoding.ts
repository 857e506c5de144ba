/** For a text file that begins with these bytes. Notepad and PowerShell write byte-order marks and UTF-16. */
export function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const bigEndian = bytes[0] === 0xfe || (bytes[0] === 0 && bytes[1] !== 0);
  return new TextDecoder(bigEndian ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8');
}
