"""The engine's own words in documents and results, by language. Standards bring theirs."""

_RUSSIAN = {
    "clause": "п.",
    "Clause": "Пункт",
    "Results": "Результаты",
    "Check": "Проверка",
    "Value": "Значение",
    "Limit": "Предел",
    "Verdict": "Итог",
    "Advice": "Рекомендации",
    "Total": "Итого",
    "row": "строка",
    "holds": "да",
    "FAILS": "НЕТ",
    "Not applicable": "Не применяются",
    "yes": "да",
    "no": "нет",
    "to": "…",
    "required": "требуется",
    "adopted, not computed": "принято, а не вычислено",
    "Also adopted": "Также принято",
    "more rows: see --json": "строк не показано: см. --json",
    "Passed: every mandatory check holds.": "Выполнено: все обязательные условия соблюдены.",
    "NOT PASSED. Mandatory checks that fail:": "НЕ ВЫПОЛНЕНО. Нарушено обязательных условий:",
    "Computed. No mandatory check applies.": "Вычислено. Обязательных условий нет.",
}


def say(english: str, language: str) -> str:
    return _RUSSIAN[english] if language == "ru" else english
