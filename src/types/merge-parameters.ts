// The parameters of a hook that goes on several methods.

type First<List> = List extends [infer Head, ...unknown[]] ? Head : undefined;
type Others<List> = List extends [unknown, ...infer More] ? More : [];

type Differ<List, All = List> = List extends unknown
  ? [All] extends [List]
    ? false
    : true
  : never;

/** The last member of a union: as overloads, the members give way to the last one. */
type OneOf<List> = (List extends unknown ? (overload: () => List) => void : never) extends (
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
export type Merged<List extends unknown[]> =
  true extends Differ<List>
    ? number extends List['length']
      ? List[number][]
      : [First<List>, ...Merged<Others<List>>]
    : OneOf<List>;
