// The shapes of what Python sends (see thn/page) and of what the user sets.

/**
 * Named as in `thn.solve`. An option at its default is left out.
 * @typedef {object} Options
 * @property {string} [objective] Also "front", for the whole trade-off.
 * @property {number | null} [max_temporal_distance]
 * @property {string} [method]
 * @property {number} [time_limit]
 * @property {string[]} [outgroup]
 * @property {boolean} [midpoint]
 * @property {boolean} [rooted]
 * @property {number} [min_support]
 * @property {boolean} [collapse_zero]
 * @property {boolean} [all_taxa]
 * @property {number[]} [exclude_trees]
 * @property {string[]} [exclude_taxa]
 */

/** @typedef {{trees: string, options: Options}} Input */
/** @typedef {Input & {id: string, title: string, lesson: string}} Example */
/** @typedef {{name: string, svg: string}} Drawing */
/** @typedef {Drawing & {unused: number[]}} TracedTree */
/** @typedef {{start: number, size: number, total: number, items: TracedTree[]}} TreePage */
/** @typedef {{title: string, parents: {arc: number, trees: string, source: string}[]}} Hybrid */
/** @typedef {{distance: number, reticulations: number, proven: boolean}} FrontPoint */
/** @typedef {{points: FrontPoint[], complete: boolean}} Front */
/** @typedef {{message: string, selection: [number, number] | null, taxa: string[] | null}} Fault */

/**
 * @typedef {object} Answer
 * @property {string} saved The JSON of the result, or of the whole front.
 * @property {string} summary
 * @property {string} meaning
 * @property {number | null} distance
 * @property {number | null} reticulations
 * @property {string | null} obstruction
 * @property {string[]} notes
 * @property {string | null} svg
 * @property {Record<string, Hybrid>} hybrids
 * @property {TreePage} trees
 * @property {Front | null} front
 */

export {};
