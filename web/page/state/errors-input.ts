import type { Settings } from '../../analysis/saved/settings';

/** Of the fit's settings, those that every test and interval follows. A change of the others starts no new job. */
export const errorsInput = ({ fit: { errors, cluster } }: Settings): Pick<Settings, 'fit'> => ({
  fit: { errors, cluster },
});
