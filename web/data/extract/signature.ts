export const EXTRACT_FORMAT = 'arosm-extract';

const OPENING = `{"format":"${EXTRACT_FORMAT}"`;

export const isExtract = (bytes: Uint8Array): boolean =>
  new TextDecoder().decode(bytes.subarray(0, OPENING.length)) === OPENING;
