/** A path with its ids escaped. */
export const path = (parts: TemplateStringsArray, ...ids: (string | number)[]): string =>
  String.raw(parts, ...ids.map(encodeURIComponent));
