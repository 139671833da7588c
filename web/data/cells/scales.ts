import { textKey } from './labels';

/** A rating scale with its notches: AA-, AA, AA+. */
const notched = (grades: string, notches: string[]): string =>
  grades
    .split(' ')
    .flatMap((grade) => notches.map((notch) => grade + notch))
    .join(' < ');

/** Lowest first; "|" joins words of one rank. The first scale that holds all the labels is taken. */
const SCALES: [name: string, ranks: string][] = [
  [
    'low to high',
    'none|no|zero|nil < minimal|negligible < lowest|extremely low < very low < low|lo < medium low|below average|below normal < ' +
      'medium|mid|middle|med|moderate|average|normal|intermediate < medium high|above average|above normal|elevated|considerable < ' +
      'high|hi < very high < highest|extremely high|severe < extreme|critical',
  ],
  [
    'severity',
    'none|no|absent|normal|healthy|dry|calm < trace|minimal < very mild|very light < slight < mild|light|minor|weak < ' +
      'mild/moderate < moderate|medium < moderately severe < marked < severe|heavy|major|strong|serious < ' +
      'very severe|very heavy|very strong < extreme|critical|profound < death|dead|fatal',
  ],
  [
    'agreement',
    'strongly disagree|completely disagree|totally disagree < disagree < somewhat disagree < slightly disagree < ' +
      'neutral|neither|undecided|neither agree nor disagree < slightly agree < somewhat agree < agree < ' +
      'strongly agree|completely agree|totally agree',
  ],
  [
    'satisfaction',
    'extremely dissatisfied < very dissatisfied|very unsatisfied < dissatisfied|unsatisfied < somewhat dissatisfied < ' +
      'neutral|neither satisfied nor dissatisfied < somewhat satisfied < satisfied < very satisfied < extremely satisfied',
  ],
  [
    'frequency',
    'never < almost never|very rarely < rarely|seldom < occasionally < sometimes < often|frequently < ' +
      'very often|very frequently < usually|most of the time < almost always < always',
  ],
  ['frequency', 'never < yearly < monthly < weekly < daily < hourly'],
  [
    'degree',
    'not at all < a little|a little bit|slightly < somewhat < moderately < quite a bit < very|a lot|very much < extremely',
  ],
  ['likelihood', 'very unlikely < unlikely < neutral|possible < likely < very likely < certain'],
  ['air quality', 'good < moderate < unhealthy for sensitive groups|usg < unhealthy < very unhealthy < hazardous'],
  [
    'quality',
    'terrible|awful < very poor|very bad < poor|bad < fair < average|ok|okay|neutral < good < very good|great < excellent',
  ],
  ['air quality', 'good < fair|satisfactory < moderate|moderately polluted < poor < very poor < extremely poor|severe'],
  ['air quality', '优|優 < 良 < 轻度污染|轻度|輕度污染 < 中度污染|中度 < 重度污染|重度 < 严重污染|严重|嚴重污染'],
  ['air quality', '좋음 < 보통 < 나쁨 < 매우 나쁨'],
  ['low to high', '无|無 < 很低 < 低|小|轻|弱 < 较低 < 中|中等 < 较高 < 高|大|重|强 < 很高'],
  [
    'low to high',
    'kein|keine < sehr niedrig|sehr gering < niedrig|gering|leicht < mittel|mäßig < hoch|stark|schwer < sehr hoch',
  ],
  ['low to high', 'aucun|nul < très faible < faible|bas|léger < moyen|modéré < élevé|fort|haut < très élevé|très fort'],
  [
    'low to high',
    'ninguno|nulo < muy bajo < bajo|baja|baixo|basso|leve < medio|media|médio|moderado < alto|alta|grave < muy alto',
  ],
  ['low to high', 'нет < очень низкий < низкий < средний|умеренный < высокий < очень высокий'],
  ['size', 'xs|tiny|very small < s|small < m|medium < l|large|big < xl|very large|huge'],
  [
    'change',
    'much worse < down|worse|decrease|negative|- < flat|same|unchanged|stable|neutral|0 < up|better|increase|positive|+ < much better|++ < +++',
  ],
  ['plus signs', '- < +/-|-/+|+-|±|(+)|trace < + < ++ < +++ < ++++'],
  ['tumour response', 'CR|complete response < PR|partial response < SD|stable disease < PD|progressive disease'],
  ['temperature', 'very cold|freezing < cold < cool < mild < warm < hot < very hot'],
  [
    'cloud cover',
    'clear|clr|skc|sunny < few|mostly clear < scattered|sct|partly cloudy < broken|bkn|mostly cloudy < cloudy < overcast|ovc',
  ],
  ['alert', 'green < yellow < amber|orange < red'],
  ['yes or no', 'no|false|n|absent|off < maybe < yes|true|y|present|on'],
  ['bond rating', `D|SD|RD < C < CC < ${notched('CCC B BB BBB A AA', ['-', '', '+'])} < AAA`],
  ['bond rating', `C < Ca < ${notched('Caa B Ba Baa A Aa', ['3', '2', '', '1'])} < Aaa`],
  ['Roman numeral', 'I < II < III < IV < V < VI < VII < VIII < IX < X < XI < XII'],
];

const keyOf = (label: string): string => textKey(label.replace(/_|(?<=\p{L})[-.](?=\p{L})/gu, ''));

const RANKS = SCALES.map(([name, ranks]) => ({
  name,
  rankOf: new Map(ranks.split(' < ').flatMap((words, rank) => words.split('|').map((word) => [keyOf(word), rank]))),
}));

/** Single letters prove nothing: A, B, C are not bond ratings, and a column may well be called "y". */
const isTelling = (label: string): boolean => !/^[a-z]$/i.test(label);

export function isScaleWord(label: string): boolean {
  const key = keyOf(label);
  return isTelling(label) && RANKS.some(({ rankOf }) => rankOf.has(key));
}

/** Without a word that all the labels share, as "risk" in "low risk" and "high risk". */
function withoutSharedWord(labels: readonly string[]): string[] {
  const words = labels.map((label) => label.toLowerCase().split(/\s+/));
  const isShared = (word: string): boolean =>
    words.filter((list) => list.includes(word)).length >= Math.max(2, labels.length - 1);
  return words.map((list) => list.filter((word) => !isShared(word)).join(' '));
}

/** The labels in the order of a known scale that holds them all, each at a rank of its own. */
export function orderByScale(labels: readonly string[]): { name: string; order: string[] } | null {
  if (labels.length < 2 || !(labels.some(isTelling) || /^[ynsml]+$/i.test(labels.join('')))) return null;
  for (const keys of [labels.map(keyOf), withoutSharedWord(labels).map(keyOf)]) {
    for (const { name, rankOf } of RANKS) {
      const ranks = keys.map((key) => rankOf.get(key));
      if (ranks.includes(undefined) || new Set(ranks).size < ranks.length) continue;
      const order = labels.map((label, i) => ({ label, rank: ranks[i]! })).sort((a, b) => a.rank - b.rank);
      return { name, order: order.map(({ label }) => label) };
    }
  }
  return null;
}
