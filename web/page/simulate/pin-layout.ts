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
const MAX_LANES = 8;

/** Each pin takes the lowest lane with room, or else the one with most. The fixed ends keep the lowest. */
function lanesOf(scores: readonly number[], pinShare: number, laneCount: number): number[] {
  const lastInLane = Array<number>(laneCount).fill(-Infinity);
  return scores.map((score, k) => {
    if (k === scores.length - 1) return 0;
    const clearances = lastInLane.map((last, lane) => Math.min(score - last, lane === 0 ? 1 - score : Infinity));
    const free = clearances.findIndex((clearance) => clearance >= pinShare);
    const lane = free >= 0 ? free : clearances.lastIndexOf(Math.max(...clearances));
    lastInLane[lane] = score;
    return lane;
  });
}

/** Raises pins that would overlap. `heldLanes` fixes the ruler's height, which must not change under the hand. */
export function pinLayout(
  scores: readonly number[],
  names: readonly string[],
  width: number,
  heldLanes?: number,
): PinLayout {
  const room = Math.floor(((1.1 * width) / scores.length - VALUE_WIDTH) / CHARACTER_WIDTH);
  const longest = Math.min(Math.max(...names.map((name) => name.length)), MAX_NAME_LENGTH);
  const nameLength = room < Math.min(longest, 4) ? 0 : Math.min(room, longest);
  const pinWidth = nameLength === 0 ? BARE_WIDTH : VALUE_WIDTH + nameLength * CHARACTER_WIDTH;
  const lanes = lanesOf(scores, (pinWidth + 2) / Math.max(width - pinWidth, 200), heldLanes ?? MAX_LANES);
  // A second lane is kept ready for a pin that is dragged up to another.
  const laneCount = heldLanes ?? Math.max(Math.max(...lanes) + 1, Math.min(scores.length - 1, 2));
  return { pinWidth, nameLength, lanes, laneCount };
}
