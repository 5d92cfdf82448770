// A hook that is added to several methods has a union of parameter lists, one for each method. The
// compiler does not let a function omit trailing parameters of such a union, so this hook would be
// rejected for omitting `data`:
//
//   addHook(Shelf, 'before', ['add', 'drop'], (doc) => doc.text);
//
// `MergeParameters` turns the union into a single list, which has no such restriction.

type FirstElement<List> = List extends [infer Head, ...unknown[]] ? Head : undefined;
type AllButFirst<List> = List extends [unknown, ...infer More] ? More : [];

/**
 * Tests whether the lists in the union `List` have different types. Each list is compared with the
 * whole union and has its own answer, so the result can be `true | false`. Check the result with
 * `true extends`.
 */
type HasDifferentMembers<List, All = List> = List extends unknown
  ? [All] extends [List]
    ? false
    : true
  : never;

/**
 * The last member of a union. This type turns the union into an intersection of functions, which
 * the compiler treats as overloads. Inference from overloads uses only the last signature.
 */
type LastOfUnion<List> = (List extends unknown ? (overload: () => List) => void : never) extends (
  overloads: infer Overloads,
) => void
  ? Overloads extends () => infer Last
    ? Extract<Last, unknown[]>
    : never
  : never;

/**
 * Merges a union of parameter lists, position by position:
 *
 *   [Doc, boolean] | [string, boolean]   becomes   [Doc | string, boolean]
 *
 * If the lists differ and any of them has a rest parameter, the result is an array of all the
 * parameter types.
 *
 * Lists with the same types but different parameter names, such as `[doc: Doc] | [old: Doc]`, are
 * still a union to the compiler. `LastOfUnion` reduces such a union to one of its lists.
 */
export type MergeParameters<List extends unknown[]> =
  true extends HasDifferentMembers<List>
    ? number extends List['length']
      ? List[number][]
      : [FirstElement<List>, ...MergeParameters<AllButFirst<List>>]
    : LastOfUnion<List>;
