standard:
  id: ost-1-00149
  edition: "1982"
  title:
    en: OST 1 00149-82, accelerated tests of aircraft hydraulic actuators
    ru: ОСТ 1 00149-82, ускоренные испытания гидроприводов летательных аппаратов
  clauses: [1.1-1.10, 2.1-2.21, 3.1-3.40, 4.1-4.16, 5.1-5.23, 6.1-6.3, 7.1-7.22, 8.1-8.13, 9.1-9.6]
  equations: [1-62]
  note:
    en: >-
      Encoded from a machine-read scan, in which a printer's error cannot always be told from a scanning error.
      In symbols, н marks the service (long) test and у the accelerated one.
    ru: >-
      Составлено по распознанной копии, где опечатку не всегда можно отличить от ошибки распознавания.
      Индекс «н» означает длительный режим, «у» — ускоренный.
  topics:
    App. 2: {ru: Прил. 2}
    App. 3: {ru: Прил. 3}
    App. 4: {ru: Прил. 4}
