import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { counted, listed, quoted } from '../../analysis/format';
import type { Contents } from '../../analysis/publish/publication';
import type { DataSummary } from '../../data/types';
import { useApp } from '../state/context';
import { AnswerStatus, CheckField, Fold, Notice } from '../ui';
import { Picks } from './Picks';
import type { Outgoing } from './useOutgoing';

function Entry({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Names({ names }: { names: string[] }): JSX.Element {
  return (
    <ul class="share-names">
      {names.map((name) => (
        <li key={name}>{name}</li>
      ))}
    </ul>
  );
}

const otherSheets = ({ table }: DataSummary): number => Math.max(table.sheets.length - 1, 0);

function leftBehind(summary: DataSummary, { seriesCount }: Contents, namesSeries: boolean): string {
  const { filtered, dropped, withoutTime, withoutSeries, repeated } = summary.tally!;
  const rows = filtered + dropped + withoutTime + withoutSeries + repeated;
  const kept = [
    ...(summary.table.files || summary.table.options.join
      ? ['The files', ...(namesSeries ? [] : ['their names'])]
      : ['The file', 'its name']),
    'any other column',
    rows > 0 && counted(rows, 'unused row'),
    otherSheets(summary) > 0 && counted(otherSheets(summary), 'other sheet'),
    seriesCount > 0 && !namesSeries && 'the names of the series',
  ];
  return listed(kept.filter((each) => each !== false));
}

function ExtractEntries({ contents, namesSeries }: { contents: Contents; namesSeries: boolean }): JSX.Element {
  const summary = useApp().store.summary.value!;
  const { series, time, response, covariates, levels, rows, seriesCount } = contents;
  const inSeries = ` in ${counted(seriesCount, 'series', 'series')}, ${namesSeries ? 'with their names' : 'numbered'}`;
  return (
    <>
      <Entry label="Rows">
        {counted(rows, 'time point')}
        {seriesCount > 0 && inSeries}
      </Entry>
      <Entry label="Columns">
        <Names names={[series, time, response, ...covariates].filter((name) => name !== null)} />
      </Entry>
      <Entry label="Levels">{levels.join(' < ')}</Entry>
      <Entry label="Stays here">{leftBehind(summary, contents, namesSeries)}</Entry>
    </>
  );
}

function WholeFileEntries(): JSX.Element {
  const { source, summary } = useApp().store.data.value!;
  const { rows, sheets, files, options } = summary.table;
  const members = [files?.names ?? [], options.join ?? [], options.leaveOut ?? []].flat();
  return (
    <>
      <Entry label="File">
        All of {quoted(source.name)} as it is: {counted(rows, 'row')}, with any title and comments
      </Entry>
      <Entry label="Columns">
        <Names names={summary.columns.map(({ name }) => name)} />
      </Entry>
      {members.length > 0 && (
        <Entry label="Files in it">
          <Names names={members} />
        </Entry>
      )}
      {sheets.length > 1 && (
        <Entry label="Sheets">
          <Names names={sheets} />
        </Entry>
      )}
    </>
  );
}

function Allowing({ outgoing, offersFile, invitesColumns }: Required<ListProps>): JSX.Element {
  const { data, contents, allowances, allow } = outgoing;
  const extract = data === 'extract' ? contents : undefined;
  const hasFiles = Boolean(useApp().store.summary.value?.table.files);
  return (
    <div class="share-allow">
      <div class="share-picks">
        {extract && extract.seriesCount > 0 && (
          <CheckField
            label={hasFiles ? 'Name the series and files' : 'Name the series'}
            checked={allowances.namesSeries}
            onChange={(namesSeries) => allow({ namesSeries })}
          />
        )}
        {offersFile && (
          <CheckField
            label="Include the whole file"
            checked={allowances.wholeFile}
            onChange={(wholeFile) => allow({ wholeFile })}
          />
        )}
      </div>
      {extract && extract.spare.length > 0 && (
        <Fold title="Add columns" open={invitesColumns}>
          <Picks
            label="Columns to add"
            hideLabel
            pieces={extract.spare.map((name) => ({ name, label: name }))}
            picked={allowances.addedColumns}
            onChange={(addedColumns) => allow({ addedColumns })}
          />
        </Fold>
      )}
    </div>
  );
}

interface ListProps {
  outgoing: Outgoing;
  /** Whether the file itself could go in place of its extract. */
  offersFile?: boolean;
  /** The reader gets a choice among columns, and so may need more. */
  invitesColumns?: boolean;
}

/** All of the user's that is about to be published, and the ticks that add to it. */
export function OutgoingList({ outgoing, offersFile = false, invitesColumns = false }: ListProps): JSX.Element {
  const { data, contents, analysis, answer, allowances } = outgoing;
  const problem = useApp().store.summary.value?.problem;
  const labLevels = analysis?.settings.playground.levels;
  const titleId = useId();
  return (
    <section class="share-outgoing" data-whole={data === 'whole file'} aria-labelledby={titleId}>
      <h3 id={titleId}>What goes out</h3>
      <dl aria-live="polite">
        {data === 'none' && <Entry label="Data">None: only the settings of the simulation</Entry>}
        {data === 'extract' && contents && <ExtractEntries contents={contents} namesSeries={allowances.namesSeries} />}
        {data === 'whole file' && <WholeFileEntries />}
        {labLevels && <Entry label="Playground">Its values, for the levels {labLevels.join(' < ')}</Entry>}
      </dl>
      {data === 'extract' && problem && (
        <Notice tone="warning" title="There is no series to publish yet.">
          {problem.message}
        </Notice>
      )}
      {data === 'extract' && !contents && <AnswerStatus answer={answer} label="Picking out the rows in use" />}
      {data !== 'none' && <Allowing {...{ outgoing, offersFile, invitesColumns }} />}
    </section>
  );
}
