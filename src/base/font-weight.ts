// How CSS chooses among the weights of a family (CSS Fonts 4, section 5.2).

/**
 * Ranks an available weight; the lowest result wins. Below 400, lighter weights are preferred, and above 500, bolder
 * ones. From 400 to 500, the order is: bolder weights up to 500, then lighter ones, then the rest.
 */
export function weightDistance(wanted: number, available: number): number {
  const distance = Math.abs(available - wanted);
  if (wanted >= 400 && wanted <= 500) return distance + (available > 500 ? 2000 : available < wanted ? 1000 : 0);
  return distance + (available === wanted || available < wanted === wanted < 400 ? 0 : 1000);
}
