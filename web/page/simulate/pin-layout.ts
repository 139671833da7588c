export interface PinLayout {
  pinWidth: number;
  /** How many characters of its name a pin shows; with 0, just its rank. */
  nameLength: number;
  /** How many rows each pin stands above the lowest. */
  lanes: number[];
  laneCount: number;
}

const BARE_WIDTH = 28;
const VALUE_WIDTH = 56;
const CHARACTER_WIDTH = 7.5;
const MAX_NAME_LENGTH = 14;

/** Raises pins that would overlap. The count of lanes does not depend on the scores, so a drag moves nothing else. */
export function pinLayout(scores: readonly number[], names: readonly string[], width: number): PinLayout {
  const room = Math.floor(((1.1 * width) / scores.length - VALUE_WIDTH) / CHARACTER_WIDTH);
  const longest = Math.min(Math.max(...names.map((name) => name.length)), MAX_NAME_LENGTH);
  const nameLength = room < Math.min(longest, 4) ? 0 : Math.min(room, longest);
  const pinWidth = nameLength === 0 ? BARE_WIDTH : VALUE_WIDTH + nameLength * CHARACTER_WIDTH;
  const pinShare = (pinWidth + 2) / Math.max(width - pinWidth, 200);
  const laneCount = Math.min(scores.length - 1, 1 + Math.ceil(pinShare * (scores.length - 1)));
  const lastInLane = Array<number>(laneCount).fill(-Infinity);
  // The fixed ends stay in the lowest lane, so the others leave room for the upper one.
  const lanes = scores.map((score, k) => {
    if (k === scores.length - 1) return 0;
    const clearances = lastInLane.map((last, lane) => Math.min(score - last, lane === 0 ? 1 - score : Infinity));
    const free = clearances.findIndex((clearance) => clearance >= pinShare);
    const lane = free >= 0 ? free : clearances.lastIndexOf(Math.max(...clearances));
    lastInLane[lane] = score;
    return lane;
  });
  return { pinWidth, nameLength, lanes, laneCount };
}
