// What the name of a column hints at.

function words(list: string): (name: string) => boolean {
  const pattern = new RegExp(`(?:^| )(?:${list})s?(?: |$)`, 'i');
  return (name) =>
    pattern.test(
      name
        .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
        .replace(/[^\p{L}]+/gu, ' ')
        .trim(),
    );
}

export const namesResponse = words(
  'y|response|outcome|level|state|stage|status|rating|class|category|grade|score|severity|sleep|cloud|okta|mood|pain|' +
    'stufe|klasse|niveau|nivel|\\S*等级|\\S*级别',
);

export const namesSeries = words(
  'id|series|subject|subj|patient|participant|person|individual|respondent|infant|child|animal|user|unit|case|' +
    'station|site|location|city|country|region|state|firm|company|issuer|ticker|name|\\S*城市|\\S*站点',
);

export const namesTime = words(
  't|time|timestamp|date|datum|zeit|fecha|step|period|epoch|wave|visit|occasion|second|minute|hour|day|tag|week|' +
    'month|quarter|year|jahr|\\S*日期|\\S*时间',
);

export const namesCalendarPart = words('year|yr|month|mon|mo|week|day|dy|weekday|hour|hr|minute|quarter|season');

export const namesHour = words('hour|hr|stunde|heure|hora|小时');

/** Traits and bookkeeping, seldom the series of interest. */
export const namesBackground = words('id|sex|gender|group|arm|treatment|flag|code|qn|age|number|no|index|row');
