title: {en: The usual nine-point example, ru: Известный пример из девяти точек}
note:
  en: >-
    The counts are those that other implementations quote for it. The equivalent range was computed apart from these
    rules.
  ru: Числа циклов взяты из других реализаций. Эквивалентный размах вычислен независимо от этих правил.
illustrative: [exponent, bin_count]
procedure: astm-e1049/count
inputs:
  history: {values: [-2, 1, -3, 5, -1, 3, -4, 4, -2], unit: MPa}
  exponent: 3
  bin_count: 9
expect:
  - {value: bins.binned, printed: [0, 0, 0.5, 1.5, 0, 0.5, 0, 1, 0.5], within: 0}
  - {value: largest_range, printed: 9, within: 0}
  - {value: equivalent_range, printed: 6.4911}
