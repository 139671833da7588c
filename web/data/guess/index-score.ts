// How well some columns serve as series and time. Names count, but only as one sign among others.
// The weights only rank the readings of one table.
import { filledDown, joinedColumns, type Profile } from '../table/profiles';
import { isNamedAsTime, namesBeep, namesDay, namesSeries, namesTime } from '../cells/names';
import type { Times } from '../time/read-times';
import type { Column } from '../types';
import { columnsOf, type Index } from './index-roles';
import { evenShare, risesOf, type Sample, shareOf, weighed } from './sample';
import { findStays } from './shapes';
import { couldBeResponse, distinctShare, standsInBlocks, startsAgain } from './signs';

/** How a time runs within the series. Each is a share of the pairs of neighbouring rows, but for their count. */
interface Course {
  pairs: number;
  distinct: number;
  /** Rising, or else falling, in the file's order. */
  ordered: number;
  even: number;
}

export interface Trial {
  index: Index;
  distinct: number;
  score: number;
}

/** Files do repeat a few rows. */
export const DISTINCT_ENOUGH = 0.9;
const IN_ORDER = 0.97;
/** Fewer rows may be in order by chance. */
const FEWEST_PAIRS = 15;
/** Fewer words, in no blocks and under no telling name, are more likely levels than people. */
const FEWEST_MINGLED = 10;

export class Judge {
  private readonly alone = new Map<Times, Course>();

  constructor(
    private readonly sample: Sample,
    private readonly profiles: Profile[],
    private readonly given: Partial<Index>,
    private readonly needsResponse: boolean,
  ) {}

  /** `null` where the columns cannot be the index. */
  trial(index: Index): Trial | null {
    const columns = columnsOf(index);
    if (new Set(columns).size < columns.length || !this.leavesResponse(columns)) return null;
    const times = this.sample.timesOf(index);
    const course = times ? this.course(index, times) : this.unreadCourse(index);
    const scores = [this.timeScore(index, course, times), this.seriesScore(index, course, times)];
    if (scores.includes(null)) return null;
    const further = columns.length - index.timeParts.length - 1;
    const position = this.profiles.findIndex(({ column }) => column === index.time);
    const score = scores[0]! + scores[1]! + 10 * course.distinct - 0.3 * further - 0.02 * position;
    return { index, distinct: course.distinct, score };
  }

  /** How much more often than by chance the columns of few values repeat the row before: on average, and at most. */
  persistence(index: Index, ignored: Column[]): number {
    const { before, after } = this.sample.pairs(index, this.sample.timesOf(index));
    const witnesses = this.profiles.filter((profile) => couldBeResponse(profile) && !ignored.includes(profile.column));
    const agreements = witnesses.slice(0, 10).map(({ column }) => {
      const { codes, values } = this.sample.of(column);
      const shares = new Float64Array(values.length);
      for (const code of codes) shares[code] += 1 / codes.length;
      const chance = shares.reduce((sum, share) => sum + share ** 2, 0);
      return (shareOf(after, (row, i) => codes[row] === codes[before[i]]) - chance) / (1.001 - chance);
    });
    const mean = agreements.reduce((sum, agreement) => sum + agreement, 0) / (agreements.length || 1);
    return (mean + Math.max(0, ...agreements)) / 2;
  }

  kindOf(column: Column | null): Profile['kind'] | undefined {
    return this.profiles.find((profile) => profile.column === column)?.kind;
  }

  private leavesResponse(taken: Column[]): boolean {
    const possible = this.profiles.filter(couldBeResponse);
    return !this.needsResponse || possible.length === 0 || possible.some(({ column }) => !taken.includes(column));
  }

  private course(index: Index, times: Times): Course {
    const rises = risesOf(this.sample.pairs(index, times), times.values);
    const inFile = risesOf(this.sample.pairs(index, times, 'file'), times.values).filter(Boolean);
    const rising = shareOf(inFile, (rise) => rise > 0);
    const distinct = 1 - (shareOf(rises, (rise) => rise === 0) * rises.length) / times.values.length;
    return {
      pairs: inFile.length,
      distinct,
      ordered: inFile.length ? Math.max(rising, 1 - rising) : 0,
      even: evenShare(rises),
    };
  }

  /** Dates with a faulty cell are the time all the same, so that the user is told of it. */
  private unreadCourse(index: Index): Course {
    return {
      pairs: 0,
      distinct: distinctShare(columnsOf(index).map((column) => this.sample.of(filledDown(column)))),
      ordered: 0,
      even: 0,
    };
  }

  private timeScore(index: Index, course: Course, times: Times | null): number | null {
    const { time, beep, series, seriesParts } = index;
    const { pairs, distinct, ordered, even } = course;
    const { name } = time!;
    const isDate = this.kindOf(time) === 'date' || index.timeParts.length > 0;
    const isNamed = namesTime(name) || namesDay(name) || times?.unit !== undefined;
    const isInOrder = ordered >= IN_ORDER;
    const isListOfStays = isInOrder && even < 0.9 && findStays(this.sample, this.profiles, index) !== null;
    const signs = [
      time === this.given.time || isDate || isListOfStays || beep !== null,
      // "Reaction time" or "hours slept" is a measurement: a counter mostly moves one way.
      isNamed && (times ? ordered >= 0.75 || times.unit !== undefined : false),
      isNamedAsTime(name) && (times !== null || this.kindOf(time) === 'number'),
      pairs >= FEWEST_PAIRS && isInOrder && (even >= 0.5 || series !== null),
      // The rows of a panel may be shuffled.
      pairs >= FEWEST_PAIRS && series !== null && distinct === 1 && even >= 0.8,
    ];
    if (!signs.includes(true)) return null;
    const wraps =
      !beep &&
      !isDate &&
      this.given.time === undefined &&
      startsAgain(this.sample.of(time!), series && joinedColumns([series, ...seriesParts].map(this.sample.of)));
    if (wraps) return null;
    return weighed(
      [isDate, times?.clockOnly ? 2 : 4],
      // Of a start and an end, or a plan and an answer, the first is the time.
      [isDate && time === this.profiles.find(({ kind }) => kind === 'date')?.column, 0.5],
      [isNamed, 2],
      [isInOrder, 2],
      [even, 2],
      [isListOfStays, 3],
      [beep !== null, beep && namesBeep(beep.name) ? 4 : -0.5],
    );
  }

  private seriesScore(index: Index, course: Course, times: Times | null): number | null {
    const { series, seriesParts } = index;
    if (!series || this.given.series) return 0;
    const single = { ...index, series: null, seriesParts: [] };
    if (times && !this.alone.has(times)) this.alone.set(times, this.course(single, times));
    const alone = times ? this.alone.get(times)! : this.unreadCourse(single);
    const [isNamed, inBlocks] = [namesSeries(series.name), standsInBlocks(this.sample.of(series))];
    const isText = this.kindOf(series) === 'text';
    const jumpsBack = ({ ordered, pairs }: Course): number => (1 - ordered) * pairs;
    const partsRepeats = alone.distinct < DISTINCT_ENOUGH && course.distinct > alone.distinct + 0.02;
    const startsAnew = inBlocks && course.ordered >= IN_ORDER && jumpsBack(course) < (jumpsBack(alone) - 0.5) / 2;
    // A measurement with many values sets rows apart too, but by chance.
    const isNeeded = startsAnew || (partsRepeats && (isNamed || inBlocks || isText || course.even >= 0.5));
    // In a log of many people, no two times need be the same.
    const mayBeMingled = alone.even < 0.5 && (isNamed || (isText && series.values.length >= FEWEST_MINGLED));
    if (!isNeeded && !(isNamed && inBlocks) && !mayBeMingled) return null;
    const position = this.profiles.findIndex(({ column }) => column === series);
    if (!isNeeded) return isNamed && inBlocks ? 1.5 : -0.7;
    return weighed(
      [true, 2],
      [isNamed, 1.5],
      [inBlocks, 1],
      [isText, 0.5],
      [position, -0.02],
      [seriesParts.length, -1],
    );
  }
}
