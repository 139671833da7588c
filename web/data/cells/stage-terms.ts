const TERM =
  /^S[DR]O:(?:(Wake)(?:State)?|(RapidEyeMovement)(?:Sleep)?|NonRapidEyeMovementSleep-N([1-4])|Stage([1-4])4?Sleep)$/i;

/** W, REM or N1 to N4 for a stage in the sleep ontologies of the NSRR, such as "SDO:WakeState". */
export function stageOfTerm(label: string): string | undefined {
  const [term, wake, rem, depth, depthInSro] = TERM.exec(label) ?? [];
  return term && (wake ? 'W' : rem ? 'REM' : `N${depth ?? depthInSro}`);
}
