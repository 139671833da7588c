// What the name of a column hints at.

export const wordsIn = (name: string): string[] => name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}+/gu) ?? [];

function words(list: string): (name: string) => boolean {
  const pattern = new RegExp(`(?:^| )(?:${list})s?(?: |$)`, 'i');
  return (name) => pattern.test(wordsIn(name).join(' '));
}

export const namesResponse = words(
  'y|response|outcome|level|state|stage|status|rating|class|category|grade|score|severity|sleep|cloud|okta|mood|pain|' +
    'stufe|klasse|niveau|nivel|\\S*等级|\\S*级别',
);

export const namesSeries = words(
  'id|pid|subid|proband|vp|sujet|sujeto|paciente|series|subject|subj|patient|participant|person|individual|respondent|infant|child|animal|user|unit|case|' +
    'station|site|location|city|country|region|state|firm|company|issuer|ticker|name|\\S*城市|\\S*站点',
);

export const namesTime = words(
  't|time|timestamp|date|datum|zeit|fecha|step|period|epoch|wave|visit|occasion|second|minute|hour|day|tag|week|' +
    'month|quarter|year|jahr|\\S*日期|\\S*时间',
);

/** The whole name, and so not "reaction time". */
export const isNamedAsTime = (name: string): boolean =>
  /^(?:t|time|date|day|step|period|wave|visit|year|week|month|minute|epoch)$/i.test(name);

export const namesSession = words('night|day|session|trial|run|block|recording|plot|episode');

export const namesDay = words('(?:study|diary)?day(?:no|nr|num|var)?|date|datum|tag|dag|jour|d[ií]a|giorno');

export const namesBeep = words(
  '(?:beep|prompt|signal|ping)(?:no|nr|num|var)?|notification|occasion|moment|slot|assessment|messzeitpunkt|timeofday|of day',
);

export const namesBaseline = words('base(?:line)?|bl|pre(?:test|op)?|screening|start|initial|basal|inclusion|基线');

export const namesLastVisit = words('follow(?:up)?|fu|post(?:test|op)?|end(?:point)?|eo[ts]|final|last');

/** Last, unless follow-ups come after it. */
export const namesPost = words('post(?:test|op)?');

export const namesExtent = words('duration|dur|dauer|durée|duración|length|end|stop|until|offset|ende|fin');

const CALENDAR_PARTS = {
  year: /^(?:year|yr|yy|yyyy|jahr|année|año|ano|anno|年)$/i,
  quarter: /^(?:quarter|qtr|quartal|trimestre)$/i,
  month: /^(?:month|mon|mo|mm|monat|mois|mes|mês|mese|月)$/i,
  week: /^(?:(?:year|iso|epi|mmwr)\W?_?)?(?:week|wk|kw|woche|semaine|semana)$/i,
  day: /^(?:day|dy|dd|doy|yday|tag|jour|d[ií]a|giorno|日)$/i,
  hour: /^(?:hour|hr|hh|stunde|heure|hora|ora|小时|时)$/i,
  minute: /^(?:minute|min|mn|分)$/i,
};

export type CalendarPart = keyof typeof CALENDAR_PARTS;

export function calendarPartNamed(name: string): CalendarPart | undefined {
  return (Object.keys(CALENDAR_PARTS) as CalendarPart[]).find((part) => CALENDAR_PARTS[part].test(name));
}

const mentionsCalendar = words('year|yr|month|mon|mo|week|day|dy|weekday|hour|hr|minute|quarter|season');

export const namesCalendarPart = (name: string): boolean => mentionsCalendar(name) || !!calendarPartNamed(name);

export const namesClock = words('time|hhmm|hrmn|uhrzeit|zeit|hour|hr|stunde|heure|hora|小时');

/** Traits and bookkeeping, seldom the series of interest. */
export const namesBackground = words('id|sex|gender|group|arm|treatment|flag|code|qn|age|number|no|index|row');
