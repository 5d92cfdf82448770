// The parameters of a hook that goes on several methods.

type FirstElement<List> = List extends [infer Head, ...unknown[]] ? Head : undefined;
type AllButFirst<List> = List extends [unknown, ...infer More] ? More : [];

type HasDifferentMembers<List, All = List> = List extends unknown
  ? [All] extends [List]
    ? false
    : true
  : never;

/** The last member of a union: as overloads, the members give way to the last one. */
type LastOfUnion<List> = (List extends unknown ? (overload: () => List) => void : never) extends (
  overloads: infer Overloads,
) => void
  ? Overloads extends () => infer Last
    ? Extract<Last, unknown[]>
    : never
  : never;

/**
 * One list, with the union of the lists' types in each place. Equal lists need merging too, since a
 * hook could not leave out a parameter of a union.
 */
export type MergeParameters<List extends unknown[]> =
  true extends HasDifferentMembers<List>
    ? number extends List['length']
      ? List[number][]
      : [FirstElement<List>, ...MergeParameters<AllButFirst<List>>]
    : LastOfUnion<List>;
