export type * from './data';
export type * from './engine';
export type * from './fit';
export type * from './forecast';
export type * from './groups';
export type * from './search';
export type * from './simulation';
export type * from './transitions';
