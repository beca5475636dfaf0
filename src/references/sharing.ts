// Changed copies of content, which share all that did not change.

/** The array itself, if `change` changes none of its items. */
export function mapped<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  let copy: T[] | undefined;
  items.forEach((item, index) => {
    const changed = change(item, index);
    if (changed !== item) (copy ??= [...items])[index] = changed;
  });
  return copy ?? items;
}

/** The value itself, if it has `key` already. */
export function having<T, Key extends keyof T>(value: T, key: Key, wanted: T[Key]): T {
  return value[key] === wanted ? value : { ...value, [key]: wanted };
}
