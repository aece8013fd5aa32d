/**
 * The types of what higher layers attach to clauses and predicates. This layer only holds such things, and cannot import
 * their types, so the file that owns each one adds its member with `declare module`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled in by declaration merging
export interface Attached {}
