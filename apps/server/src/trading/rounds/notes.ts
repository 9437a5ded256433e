/** What a manager is told of the effect that a list has on its standing. */
export const NOTES = {
  undoes:
    'This list replaces the correction or the final list that you sent in this round. If you did not mean that, send that one again.',
  rejoins: 'You had withdrawn, and this list brings you back. If you did not mean that, withdraw again.',
  heard:
    "The premiums are made from the final lists. If yours is the only one, the firm's staff can work it out from them, and a manager can in any symbol that it names.",
  setAside:
    'So that it does not mislead the others, this list is set aside, and your earlier one stands in the rounds.',
  noLongerFlexible:
    'This corrects your flexible list, and is neither flexible nor final, so the next round will wait for you.',
};
