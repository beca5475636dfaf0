/** The value of an attribute `lang`, if it has the form of a language tag. Templates often write "en_US" for "en-US". */
export const validLanguageTag = (text: string | undefined): string | undefined =>
  text !== undefined && /^[a-z]{2,3}(?:[-_][a-z0-9]{1,8}){0,8}$/i.test(text) ? text : undefined;
